package roundtable.internal.synthesis.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.synthesis.base.PredicateCost;
import roundtable.internal.synthesis.base.Snippets;

/** A predicate as the search builds it, with negation on atoms only. */
public sealed interface CandidateFormula {
  int cost();

  CandidateFormula not();

  /** Returns those of the rows on which it is true. */
  RowSet on(RowSet rows);

  /** Returns it as an expression. A guard is left out if its text is among those given to hold. */
  Expr expr(Set<String> given);

  default Expr expr() {
    return expr(Set.of());
  }

  /**
   * Returns it as an operand. An observation {@code a || b} would dissolve in a longer chain of
   * {@code ||}, and its parts may not be readable, so there it becomes {@code (a || b) == true}.
   */
  default Expr operand(Operator operator, Set<String> given) {
    Expr plain = expr(given);
    boolean dissolves =
        this instanceof Literal literal
            && literal.atom().left().kind() == CandidateTerm.Kind.BASIC
            && plain instanceof Expr.Binary chain
            && chain.operator() == operator;
    return dissolves ? Exprs.binary(Operator.EQUAL, plain, Snippets.truth(true)) : plain;
  }

  /** Returns its atoms, in the order in which they are written. */
  default Set<Atom> atoms() {
    Set<Atom> atoms = new LinkedHashSet<>();
    replace(
        atom -> {
          atoms.add(atom);
          return new Literal(atom, true);
        });
    return atoms;
  }

  /**
   * Returns it with another atom or a constant in place of each atom, visited from left to right.
   */
  CandidateFormula replace(Function<Atom, CandidateFormula> replacement);

  /** What is left of it once an atom has a value. */
  default CandidateFormula given(Atom atom, boolean value) {
    return replace(other -> other.equals(atom) ? new Constant(value) : new Literal(other, true));
  }

  static CandidateFormula join(boolean all, List<CandidateFormula> operands) {
    List<CandidateFormula> flat = new ArrayList<>();
    for (CandidateFormula operand : operands) {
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
    flat.sort(Comparator.comparingInt(CandidateFormula::cost));
    return flat.size() > 1
        ? new Junction(all, flat)
        : flat.isEmpty() ? new Constant(all) : flat.get(0);
  }

  static CandidateFormula choose(Atom test, CandidateFormula then, CandidateFormula otherwise) {
    Literal yes = new Literal(test, true);
    if (then instanceof Constant first && otherwise instanceof Constant second) {
      return first.equals(second) ? first : new Literal(test, first.value());
    } else if (then instanceof Constant constant) {
      return join(!constant.value(), List.of(constant.value() ? yes : yes.not(), otherwise));
    } else if (otherwise instanceof Constant constant) {
      return join(!constant.value(), List.of(constant.value() ? yes.not() : yes, then));
    }
    return new IfThenElse(test, then, otherwise);
  }

  static CandidateFormula xor(CandidateFormula left, CandidateFormula right) {
    if (left instanceof Constant constant) {
      return constant.value() ? right.not() : right;
    }
    return right instanceof Constant ? xor(right, left) : new Xor(left, right);
  }

  private static Set<String> with(Set<String> given, CandidateFormula fact) {
    Set<String> more = new HashSet<>(given);
    if (fact instanceof Literal literal) {
      Expr guard = literal.atom().left().guard();
      Expr known =
          guard == null ? literal.expr() : literal.positive() ? guard : Snippets.truth(true);
      more.add(Printer.expression(known));
    } else if (fact instanceof Junction junction && junction.all()) {
      junction.operands().forEach(operand -> more.addAll(with(Set.of(), operand)));
    }
    return more;
  }

  record Constant(boolean value) implements CandidateFormula {
    @Override
    public int cost() {
      return 0;
    }

    @Override
    public CandidateFormula not() {
      return new Constant(!value);
    }

    @Override
    public RowSet on(RowSet rows) {
      return rows.side(rows, value);
    }

    @Override
    public Expr expr(Set<String> given) {
      return Snippets.truth(value);
    }

    @Override
    public CandidateFormula replace(Function<Atom, CandidateFormula> replacement) {
      return this;
    }
  }

  record Literal(Atom atom, boolean positive) implements CandidateFormula {
    @Override
    public int cost() {
      return atom.cost();
    }

    @Override
    public CandidateFormula not() {
      return new Literal(atom, !positive);
    }

    @Override
    public RowSet on(RowSet rows) {
      return rows.side(atom.rows(), positive);
    }

    @Override
    public Expr expr(Set<String> given) {
      Expr guard = atom.left().guard();
      if (!(guard instanceof Expr.Binary test) || given.contains(Printer.expression(guard))) {
        return atom.expr(positive);
      }
      Expr unmet = Exprs.binary(Operator.EQUAL, test.left(), test.right());
      return Exprs.chain(
          positive ? Operator.AND : Operator.OR, positive ? guard : unmet, atom.expr(positive));
    }

    @Override
    public CandidateFormula replace(Function<Atom, CandidateFormula> replacement) {
      return positive ? replacement.apply(atom) : replacement.apply(atom).not();
    }
  }

  /** A conjunction, or else a disjunction. */
  record Junction(boolean all, List<CandidateFormula> operands) implements CandidateFormula {
    @Override
    public int cost() {
      return operands.stream().mapToInt(CandidateFormula::cost).sum();
    }

    @Override
    public CandidateFormula not() {
      return new Junction(!all, operands.stream().map(CandidateFormula::not).toList());
    }

    @Override
    public RowSet on(RowSet rows) {
      RowSet open = rows;
      for (CandidateFormula operand : operands) {
        open = open.side(operand.on(open), all);
      }
      return rows.side(open, all);
    }

    @Override
    public Expr expr(Set<String> given) {
      Expr chain = Snippets.truth(all);
      Set<String> known = given;
      for (CandidateFormula operand : operands) {
        Operator operator = all ? Operator.AND : Operator.OR;
        chain = Exprs.chain(operator, chain, operand.operand(operator, known));
        known = with(known, all ? operand : operand.not());
      }
      return chain;
    }

    @Override
    public CandidateFormula replace(Function<Atom, CandidateFormula> replacement) {
      return join(all, operands.stream().map(operand -> operand.replace(replacement)).toList());
    }
  }

  record IfThenElse(Atom test, CandidateFormula then, CandidateFormula otherwise)
      implements CandidateFormula {
    @Override
    public int cost() {
      return test.cost() + PredicateCost.CONDITIONAL + then.cost() + otherwise.cost();
    }

    @Override
    public CandidateFormula not() {
      return new IfThenElse(test, then.not(), otherwise.not());
    }

    @Override
    public RowSet on(RowSet rows) {
      return then.on(rows.and(test.rows())).or(otherwise.on(rows.minus(test.rows())));
    }

    @Override
    public Expr expr(Set<String> given) {
      Literal yes = new Literal(test, true);
      return Exprs.conditional(
          yes.expr(given), then.expr(with(given, yes)), otherwise.expr(with(given, yes.not())));
    }

    @Override
    public CandidateFormula replace(Function<Atom, CandidateFormula> replacement) {
      CandidateFormula other = replacement.apply(test);
      return other instanceof Constant constant
          ? (constant.value() ? then : otherwise).replace(replacement)
          : choose(
              ((Literal) other).atom(), then.replace(replacement), otherwise.replace(replacement));
    }
  }

  /** Exclusive or. */
  record Xor(CandidateFormula left, CandidateFormula right) implements CandidateFormula {
    @Override
    public int cost() {
      // An exclusive or of a compound or of a comparison is hard to read.
      boolean compound =
          Stream.of(left, right)
              .anyMatch(
                  side ->
                      side instanceof Junction
                          || side instanceof IfThenElse
                          || (side instanceof Literal literal
                              && literal.atom().operator() != null));
      return left.cost() + PredicateCost.XOR + right.cost() + (compound ? PredicateCost.ATOM : 0);
    }

    @Override
    public CandidateFormula not() {
      return new Xor(left, right.not());
    }

    @Override
    public RowSet on(RowSet rows) {
      return left.on(rows).xor(right.on(rows));
    }

    @Override
    public Expr expr(Set<String> given) {
      return Exprs.binary(
          Operator.XOR, left.operand(Operator.XOR, given), right.operand(Operator.XOR, given));
    }

    @Override
    public CandidateFormula replace(Function<Atom, CandidateFormula> replacement) {
      return xor(left.replace(replacement), right.replace(replacement));
    }
  }
}
