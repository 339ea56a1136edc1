package roundtable.internal.ir;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.budget.Budget;
import roundtable.internal.syntax.text.Span;

/**
 * Makes terms of well-typed arguments, folding constants. Folding never drops an argument that
 * could fail, or an error of the model would go with it. Overflow is an ArithmeticException.
 */
public final class Terms {
  /** Identifies a term. The detail is whatever its subclass adds. */
  private record Key(Op op, @Nullable Object detail, List<Term> arguments) {
    // Written out, because linking the generated methods slows the start of a short process.
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key
          && op == key.op
          && Objects.equals(detail, key.detail)
          && arguments.equals(key.arguments);
    }

    @Override
    public int hashCode() {
      return (op.name().hashCode() * 31 + Objects.hashCode(detail)) * 31 + arguments.hashCode();
    }
  }

  private final Map<Key, Term> terms = new HashMap<>();
  private final Map<Long, Term> integers = new HashMap<>();
  private final Map<Type, Term> symbols = new HashMap<>();
  private final Term[] small = new Term[1024];
  private int count;
  private final Term no = literal(new Type(Sort.BOOL, 0, 0));
  private final Term yes = literal(new Type(Sort.BOOL, 1, 1));

  private Term literal(Type type) {
    return new Term.Constant(parts(Op.CONSTANT, type, List.of()), null);
  }

  private Term.Parts parts(Op op, Type type, List<Term> arguments) {
    return new Term.Parts(count++, op, type, arguments, false);
  }

  private Term wide(Fraction value) {
    return make(
        new Key(Op.CONSTANT, value, List.of()),
        new Type(Sort.NUMBER, 1, 1),
        false,
        parts -> new Term.Constant(parts, value));
  }

  public Term truth(boolean value) {
    return value ? yes : no;
  }

  public Term integer(long value) {
    if (value >= 0 && value < small.length) {
      if (small[(int) value] == null) {
        small[(int) value] = literal(new Type(Sort.NUMBER, value, value));
      }
      return small[(int) value];
    }
    if (Math.abs(value) > Bounds.MAGNITUDE || value == Long.MIN_VALUE) {
      return wide(Fraction.of(value, 1));
    }
    Term term = integers.get(value);
    if (term == null) {
      Budget.charge(160);
      term = literal(new Type(Sort.NUMBER, value, value));
      integers.put(value, term);
    }
    return term;
  }

  public Term constant(Sort sort, long value) {
    if (sort.symbols().isEmpty()) {
      return sort.equals(Sort.BOOL) ? truth(value != 0) : integer(value);
    }
    return symbols.computeIfAbsent(new Type(sort, value, value), this::literal);
  }

  public Term number(Fraction value) {
    BigInteger numerator = value.numerator();
    if (Math.max(numerator.bitLength(), value.denominator().bitLength()) > Bounds.CONSTANT_BITS) {
      throw new ArithmeticException("constant");
    }
    return value.isInteger() && numerator.bitLength() < 63
        ? integer(numerator.longValue())
        : wide(value);
  }

  public Term cell(Cell cell) {
    Variable variable = cell.variable();
    if (variable.terms == null) {
      Budget.charge(4L * variable.cells().size());
      variable.terms = new Term[variable.cells().size()];
    }
    Term term = variable.terms[cell.offset()];
    if (term == null) {
      Budget.charge(80);
      term = new Term.Read(parts(Op.CELL, variable.type(), List.of()), cell);
      variable.terms[cell.offset()] = term;
    }
    return term;
  }

  public Term midway(Cell cell) {
    return make(
        new Key(Op.MIDWAY, cell, List.of()),
        cell.variable().type(),
        false,
        parts -> new Term.Midway(parts, cell));
  }

  public Term draw(Draw draw, List<Term> options) {
    Draw.Joint joint = draw.joint();
    return make(
        new Key(Op.DRAW, draw, options),
        options.isEmpty() ? draw.type() : hull(joint == null ? options : joint.options(options)),
        false,
        parts -> new Term.Drawn(parts, draw));
  }

  public Term time() {
    return make(Op.TIME, new Type(Sort.NUMBER, 0, Bounds.TICKS), List.of());
  }

  public Term atLabel(Agent agent, String label) {
    return make(
        new Key(Op.LABEL, List.of(agent, label), List.of()),
        Type.BOOL,
        false,
        parts -> new Term.AtLabel(parts, agent, label));
  }

  public Term observed(Agent agent, Term value) {
    return shifted(Op.OBSERVED, agent, value, Term::new);
  }

  /** The value before any write of the present tick. */
  public Term atStartOfTick(Term value) {
    return shifted(Op.OBSERVED, null, value, Term::new);
  }

  /** One more announcement: of a formula, or of a value to an audience, which is null for all. */
  public Term.Announced announced(
      Term.@Nullable Announced before, Term said, boolean shows, @Nullable Set<Agent> audience) {
    return (Term.Announced)
        make(
            new Key(
                Op.ANNOUNCED,
                Arrays.asList(shows, audience),
                List.of(before == null ? yes : before, said)),
            Type.BOOL,
            false,
            parts -> new Term.Announced(parts, shows, audience));
  }

  /** Knowledge of one operand after some announcements, if there are any. */
  public Term knowledge(
      Modality modality, List<Agent> group, Term operand, Term.@Nullable Announced after) {
    return after == null ? modal(modality, group, operand) : modal(modality, group, operand, after);
  }

  /** {@code X(false)} is no constant: it is true where a run ends. */
  public Term next(int ticks, Term value) {
    if (ticks == 0 || (value.isConstant() && !value.equals(no))) {
      return value;
    }
    return make(
        new Key(Op.NEXT, ticks, List.of(value)),
        value.sort().equals(Sort.BOOL) ? Type.BOOL : value.type(),
        false,
        parts -> new Term.Next(parts, ticks));
  }

  public Term prev(Term value) {
    return shifted(Op.PREV, null, value, Term::new);
  }

  public Term initially(Term value) {
    return shifted(Op.INITIALLY, null, value, Term::new);
  }

  /** A term that has its argument's value at another moment. */
  private Term shifted(
      Op op, @Nullable Object detail, Term value, Function<Term.Parts, Term> maker) {
    return value.isConstant()
        ? value
        : make(new Key(op, detail, List.of(value)), value.type(), false, maker);
  }

  public Term until(Term meanwhile, Term goal) {
    return make(Op.UNTIL, Type.BOOL, List.of(meanwhile, goal));
  }

  /** A modal term, never folded. A branching operator has an empty group. */
  public Term modal(Modality modality, List<Agent> group, Term... arguments) {
    return modal(modality, group, Fraction.ZERO, List.of(arguments));
  }

  public Term modal(Modality modality, List<Agent> group, Fraction bound, List<Term> arguments) {
    return make(
        new Key(Op.MODAL, List.of(modality.name(), group, bound), arguments),
        Type.BOOL,
        false,
        parts -> new Term.Modal(parts, modality, group, bound));
  }

  public Term not(Term term) {
    if (term.isConstant()) {
      return truth(term.isFalse());
    }
    if (term.negation == null) {
      term.negation = new Term(parts(Op.NOT, Type.BOOL, List.of(term)));
      term.negation.negation = term;
    }
    return term.negation;
  }

  public Term and(List<Term> operands) {
    return junction(Op.AND, operands, no);
  }

  public Term and(Term left, Term right) {
    return and(List.of(left, right));
  }

  public Term or(List<Term> operands) {
    return junction(Op.OR, operands, yes);
  }

  public Term or(Term left, Term right) {
    return or(List.of(left, right));
  }

  private Term junction(Op op, List<Term> operands, Term decisive) {
    List<Term> kept = new ArrayList<>(operands.size());
    boolean mayFail = false;
    for (Term operand : operands) {
      if (operand.equals(decisive)) {
        if (!mayFail) {
          return decisive;
        }
        kept.add(operand);
        break;
      } else if (!operand.isConstant()) {
        kept.add(operand);
        mayFail |= operand.mayFail();
      }
    }
    if (kept.size() < 2) {
      return kept.isEmpty() ? not(decisive) : kept.get(0);
    }
    return make(op, Type.BOOL, kept);
  }

  public Term xor(List<Term> operands) {
    List<Term> kept = operands.stream().filter(term -> !term.isConstant()).toList();
    boolean odd = operands.stream().filter(Term::isTrue).count() % 2 == 1;
    Term rest =
        kept.isEmpty() ? no : kept.size() == 1 ? kept.get(0) : make(Op.XOR, Type.BOOL, kept);
    return odd ? not(rest) : rest;
  }

  public Term ite(Term condition, Term then, Term otherwise) {
    if (condition.isConstant() || (then.equals(otherwise) && !condition.mayFail())) {
      return condition.isFalse() ? otherwise : then;
    }
    return make(Op.ITE, hull(List.of(then, otherwise)), List.of(condition, then, otherwise));
  }

  public Term equal(Term left, Term right) {
    if (left.isConstant() && right.isConstant()) {
      return truth(left.equals(right));
    }
    if (left.isWide() || right.isWide()) {
      return and(not(less(left, right)), not(less(right, left)));
    }
    if (left.sort().equals(Sort.BOOL)) {
      return not(xor(List.of(left, right)));
    }
    return make(
        Op.EQUAL, Type.BOOL, left.isConstant() ? List.of(right, left) : List.of(left, right));
  }

  public Term less(Term left, Term right) {
    if (left.isConstant() && right.isConstant()) {
      boolean wide = left.isWide() || right.isWide();
      return truth(wide ? left.value().compareTo(right.value()) < 0 : left.low() < right.low());
    }
    Term below = left.isWide() ? near(left.value().floor(), right) : left;
    Term above = right.isWide() ? near(right.value().negate().floor().negate(), left) : right;
    return make(Op.LESS, Type.BOOL, List.of(below, above));
  }

  /** An integer that compares with the term as the given one does. */
  private Term near(BigInteger value, Term term) {
    return integer(
        value
            .max(BigInteger.valueOf(term.low() - 1))
            .min(BigInteger.valueOf(term.high() + 1))
            .longValue());
  }

  /** No operand is wide, unless all are constants. */
  public Term sum(List<Term> operands) {
    if (operands.stream().anyMatch(Term::isWide)) {
      return number(operands.stream().map(Term::value).reduce(Fraction.ZERO, Fraction::plus));
    }
    List<Term> kept = new ArrayList<>();
    long constant = 0;
    long low = 0;
    long high = 0;
    for (Term operand : operands) {
      if (operand.isConstant()) {
        constant = Math.addExact(constant, operand.low());
      } else {
        kept.add(operand);
      }
      low = Math.addExact(low, operand.low());
      high = Math.addExact(high, operand.high());
    }
    if (kept.isEmpty()) {
      return integer(constant);
    }
    if (constant != 0) {
      kept.add(integer(range(constant, constant).low()));
    }
    boolean alone = kept.size() == 1 && kept.get(0).sort().equals(Sort.NUMBER);
    return alone ? kept.get(0) : make(Op.SUM, range(low, high), kept);
  }

  public Term times(Term left, Term right) {
    if (left.isConstant() && right.isConstant()) {
      if (!left.isWide()
          && !right.isWide()
          && Math.max(Math.abs(left.low()), Math.abs(right.low())) < 1L << 30) {
        return integer(left.low() * right.low());
      }
      return number(left.value().times(right.value()));
    }
    long low = Long.MAX_VALUE;
    long high = Long.MIN_VALUE;
    for (long a : new long[] {left.low(), left.high()}) {
      for (long b : new long[] {right.low(), right.high()}) {
        low = Math.min(low, Math.multiplyExact(a, b));
        high = Math.max(high, Math.multiplyExact(a, b));
      }
    }
    return make(Op.TIMES, range(low, high), List.of(left, right));
  }

  /** {@code DIV} or {@code MOD}. */
  public Term divide(Op op, RangeCheck check, Term left, Term right) {
    if (left.isConstant() && right.isConstant() && !right.isFalse()) {
      Fraction quotient =
          Fraction.of(left.value().dividedBy(right.value()).floor(), BigInteger.ONE);
      return number(op == Op.DIV ? quotient : left.value().minus(quotient.times(right.value())));
    }
    long largest = Math.max(Math.abs(left.low()), Math.abs(left.high()));
    boolean natural = left.low() >= 0 && right.low() >= 0;
    Type type =
        op == Op.DIV
            ? range(natural ? 0 : -largest, largest / (natural ? Math.max(1, right.low()) : 1))
            : range(Math.min(0, right.low() + 1), Math.max(0, right.high() - 1));
    return checked(op, type, check, List.of(left, right), right.low() <= 0 && right.high() >= 0);
  }

  public Term select(RangeCheck check, Term index, List<Term> options) {
    List<Term> arguments = new ArrayList<>(List.of(index));
    arguments.addAll(options);
    return checked(Op.SELECT, hull(options), check, arguments, !fits(index, check.range()));
  }

  public Term stored(RangeCheck check, Term value) {
    return fits(value, check.range())
        ? value
        : checked(Op.STORED, check.range(), check, List.of(value), true);
  }

  /** The value, and an error of the model of this kind wherever the condition fails. */
  public Term required(
      RangeCheck.Kind kind, Span span, String subject, Term condition, Term value) {
    RangeCheck check = new RangeCheck(kind, span, subject, new Type(Sort.NUMBER, 0, 0), 0);
    return condition.isTrue()
        ? value
        : select(check, ite(condition, integer(0), integer(1)), List.of(value));
  }

  private static boolean fits(Term term, Type range) {
    return term.low() >= range.low() && term.high() <= range.high();
  }

  /** The same operation on other arguments. What an agent has observed cannot be changed. */
  public Term rebuild(Term term, List<Term> arguments) {
    return switch (term.op()) {
      case NOT -> not(arguments.get(0));
      case AND -> and(arguments);
      case OR -> or(arguments);
      case XOR -> xor(arguments);
      case ITE -> ite(arguments.get(0), arguments.get(1), arguments.get(2));
      case EQUAL -> equal(arguments.get(0), arguments.get(1));
      case LESS -> less(arguments.get(0), arguments.get(1));
      case SUM -> sum(arguments);
      case TIMES -> times(arguments.get(0), arguments.get(1));
      case DIV, MOD ->
          divide(term.op(), ((Term.Checked) term).check, arguments.get(0), arguments.get(1));
      case SELECT ->
          select(
              ((Term.Checked) term).check,
              arguments.get(0),
              arguments.subList(1, arguments.size()));
      case STORED -> stored(((Term.Checked) term).check, arguments.get(0));
      case DRAW -> draw(((Term.Drawn) term).draw, arguments);
      case NEXT -> next(((Term.Next) term).ticks, arguments.get(0));
      case UNTIL -> until(arguments.get(0), arguments.get(1));
      case PREV -> prev(arguments.get(0));
      case INITIALLY -> initially(arguments.get(0));
      case ANNOUNCED ->
          announced(
              arguments.get(0) instanceof Term.Announced before ? before : null,
              arguments.get(1),
              ((Term.Announced) term).shows,
              ((Term.Announced) term).audience);
      case MODAL -> {
        Term.Modal modal = (Term.Modal) term;
        yield modal(modal.modality, modal.group, modal.bound, arguments);
      }
      case CONSTANT, CELL, MIDWAY, LABEL, TIME, OBSERVED -> term;
    };
  }

  private static Type hull(List<Term> options) {
    long low = Long.MAX_VALUE;
    long high = Long.MIN_VALUE;
    for (Term option : options) {
      low = Math.min(low, option.low());
      high = Math.max(high, option.high());
    }
    return new Type(options.get(0).sort(), low, high);
  }

  private static Type range(long low, long high) {
    if (low < -Bounds.MAGNITUDE / 2 || high > Bounds.MAGNITUDE / 2) {
      throw new ArithmeticException("range");
    }
    return new Type(Sort.NUMBER, low, high);
  }

  private Term make(Op op, Type type, List<Term> arguments) {
    return make(new Key(op, null, arguments), type, false, Term::new);
  }

  private Term checked(Op op, Type type, RangeCheck check, List<Term> arguments, boolean risky) {
    return make(
        new Key(op, check, arguments), type, risky, parts -> new Term.Checked(parts, check));
  }

  private Term make(Key key, Type type, boolean risky, Function<Term.Parts, Term> maker) {
    Term term = terms.get(key);
    if (term == null) {
      Budget.charge(160 + 4L * key.arguments().size());
      List<Term> arguments = List.copyOf(key.arguments());
      term = maker.apply(new Term.Parts(count++, key.op(), type, arguments, risky));
      terms.put(new Key(key.op(), key.detail(), arguments), term);
    }
    return term;
  }
}
