package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.print.Printer;

/** A predicate as the search builds it, with negation on atoms only. */
sealed interface Formula {
  int cost();

  Formula not();

  /** Those of the rows on which it is true. */
  Rows on(Rows rows);

  /** The texts are those of conditions that are sure to hold here, and so need no guard. */
  Expr expr(Set<String> given);

  default Expr expr() {
    return expr(Set.of());
  }

  /**
   * As an operand. An observation {@code a || b} would dissolve in a longer chain of {@code ||},
   * and its parts may not be readable, so there it becomes {@code (a || b) == true}.
   */
  default Expr operand(Operator operator, Set<String> given) {
    Expr plain = expr(given);
    boolean dissolves =
        this instanceof Literal literal
            && literal.atom().left().kind() == CandidateTerm.Kind.BASIC
            && plain instanceof Expr.Binary chain
            && chain.operator() == operator;
    return dissolves ? Exprs.binary(Operator.EQUAL, plain, Exprs.truth(true)) : plain;
  }

  /** Adds its atoms, in the order in which they are written. */
  void collect(Set<Atom> atoms);

  /** With another atom or a constant in place of each atom. */
  Formula replace(Function<Atom, Formula> replacement);

  /** What is left of it once an atom has a value. */
  default Formula given(Atom atom, boolean value) {
    return replace(other -> other.equals(atom) ? new Constant(value) : new Literal(other, true));
  }

  static Formula join(boolean all, List<Formula> operands) {
    List<Formula> flat = new ArrayList<>();
    for (Formula operand : operands) {
      if (operand instanceof Constant constant) {
        if (constant.value() != all) {
          return constant;
        }
      } else if (operand instanceof Junction inner && inner.all() == all) {
        flat.addAll(inner.operands());
      } else {
        flat.add(operand);
      }
    }
    flat.sort(Comparator.comparingInt(Formula::cost));
    return flat.size() > 1
        ? new Junction(all, flat)
        : flat.isEmpty() ? new Constant(all) : flat.get(0);
  }

  static Formula choose(Atom test, Formula then, Formula otherwise) {
    Literal yes = new Literal(test, true);
    if (then instanceof Constant first && otherwise instanceof Constant second) {
      return first.equals(second) ? first : new Literal(test, first.value());
    } else if (then instanceof Constant constant) {
      return join(!constant.value(), List.of(constant.value() ? yes : yes.not(), otherwise));
    } else if (otherwise instanceof Constant constant) {
      return join(!constant.value(), List.of(constant.value() ? yes.not() : yes, then));
    }
    return new Choice(test, then, otherwise);
  }

  static Formula differ(Formula left, Formula right) {
    if (left instanceof Constant constant) {
      return constant.value() ? right.not() : right;
    }
    return right instanceof Constant ? differ(right, left) : new Differ(left, right);
  }

  private static Set<String> with(Set<String> given, Formula fact) {
    Set<String> more = new HashSet<>(given);
    if (fact instanceof Literal literal) {
      Expr guard = literal.atom().left().guard();
      Expr known = guard == null ? literal.expr() : literal.positive() ? guard : Exprs.truth(true);
      more.add(Printer.expression(known));
    } else if (fact instanceof Junction junction && junction.all()) {
      junction.operands().forEach(operand -> more.addAll(with(Set.of(), operand)));
    }
    return more;
  }

  record Constant(boolean value) implements Formula {
    @Override
    public int cost() {
      return 0;
    }

    @Override
    public Formula not() {
      return new Constant(!value);
    }

    @Override
    public Rows on(Rows rows) {
      return rows.side(rows, value);
    }

    @Override
    public Expr expr(Set<String> given) {
      return Exprs.truth(value);
    }

    @Override
    public void collect(Set<Atom> atoms) {}

    @Override
    public Formula replace(Function<Atom, Formula> replacement) {
      return this;
    }
  }

  record Literal(Atom atom, boolean positive) implements Formula {
    @Override
    public int cost() {
      return atom.cost();
    }

    @Override
    public Formula not() {
      return new Literal(atom, !positive);
    }

    @Override
    public Rows on(Rows rows) {
      return rows.side(atom.rows(), positive);
    }

    @Override
    public Expr expr(Set<String> given) {
      Expr guard = atom.left().guard();
      if (!(guard instanceof Expr.Binary test) || given.contains(Printer.expression(guard))) {
        return atom.expr(positive);
      }
      Expr unmet = Exprs.binary(Operator.EQUAL, test.left(), test.right());
      return Exprs.binary(
          positive ? Operator.AND : Operator.OR, positive ? guard : unmet, atom.expr(positive));
    }

    @Override
    public void collect(Set<Atom> atoms) {
      atoms.add(atom);
    }

    @Override
    public Formula replace(Function<Atom, Formula> replacement) {
      return positive ? replacement.apply(atom) : replacement.apply(atom).not();
    }
  }

  /** A conjunction, or else a disjunction. */
  record Junction(boolean all, List<Formula> operands) implements Formula {
    @Override
    public int cost() {
      return operands.stream().mapToInt(Formula::cost).sum();
    }

    @Override
    public Formula not() {
      return new Junction(!all, operands.stream().map(Formula::not).toList());
    }

    @Override
    public Rows on(Rows rows) {
      Rows open = rows;
      for (Formula operand : operands) {
        open = open.side(operand.on(open), all);
      }
      return rows.side(open, all);
    }

    @Override
    public Expr expr(Set<String> given) {
      Expr chain = Exprs.truth(all);
      Set<String> known = given;
      for (Formula operand : operands) {
        Operator operator = all ? Operator.AND : Operator.OR;
        chain = Exprs.binary(operator, chain, operand.operand(operator, known));
        known = with(known, all ? operand : operand.not());
      }
      return chain;
    }

    @Override
    public void collect(Set<Atom> atoms) {
      operands.forEach(operand -> operand.collect(atoms));
    }

    @Override
    public Formula replace(Function<Atom, Formula> replacement) {
      return join(all, operands.stream().map(operand -> operand.replace(replacement)).toList());
    }
  }

  record Choice(Atom test, Formula then, Formula otherwise) implements Formula {
    @Override
    public int cost() {
      return test.cost() + Cost.CONDITIONAL + then.cost() + otherwise.cost();
    }

    @Override
    public Formula not() {
      return new Choice(test, then.not(), otherwise.not());
    }

    @Override
    public Rows on(Rows rows) {
      return then.on(rows.and(test.rows())).or(otherwise.on(rows.minus(test.rows())));
    }

    @Override
    public Expr expr(Set<String> given) {
      Literal yes = new Literal(test, true);
      return Exprs.conditional(
          yes.expr(given), then.expr(with(given, yes)), otherwise.expr(with(given, yes.not())));
    }

    @Override
    public void collect(Set<Atom> atoms) {
      atoms.add(test);
      then.collect(atoms);
      otherwise.collect(atoms);
    }

    @Override
    public Formula replace(Function<Atom, Formula> replacement) {
      Formula other = replacement.apply(test);
      return other instanceof Constant constant
          ? (constant.value() ? then : otherwise).replace(replacement)
          : choose(
              ((Literal) other).atom(), then.replace(replacement), otherwise.replace(replacement));
    }
  }

  /** Exclusive or. */
  record Differ(Formula left, Formula right) implements Formula {
    @Override
    public int cost() {
      // An exclusive or of a compound or of a comparison is hard to read.
      boolean compound =
          Stream.of(left, right)
              .anyMatch(
                  side ->
                      side instanceof Junction
                          || side instanceof Choice
                          || (side instanceof Literal literal
                              && literal.atom().operator() != null));
      return left.cost() + Cost.XOR + right.cost() + (compound ? Cost.ATOM : 0);
    }

    @Override
    public Formula not() {
      return new Differ(left, right.not());
    }

    @Override
    public Rows on(Rows rows) {
      return left.on(rows).xor(right.on(rows));
    }

    @Override
    public Expr expr(Set<String> given) {
      return Exprs.binary(
          Operator.XOR, left.operand(Operator.XOR, given), right.operand(Operator.XOR, given));
    }

    @Override
    public void collect(Set<Atom> atoms) {
      left.collect(atoms);
      right.collect(atoms);
    }

    @Override
    public Formula replace(Function<Atom, Formula> replacement) {
      return differ(left.replace(replacement), right.replace(replacement));
    }
  }
}
