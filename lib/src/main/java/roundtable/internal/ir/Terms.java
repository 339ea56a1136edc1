package roundtable.internal.ir;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.budget.Budget;

/**
 * Makes terms of well-typed arguments, folding constants. Folding never drops an argument that
 * could fail, or an error of the model would go with it. Overflow is an ArithmeticException.
 */
public final class Terms {
  private record Key(Op op, @Nullable Object payload, List<Term> arguments) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key
          && op == key.op
          && Objects.equals(payload, key.payload)
          && arguments.equals(key.arguments);
    }

    @Override
    public int hashCode() {
      return (Long.hashCode(op.mask()) * 31 + Objects.hashCode(payload)) * 31
          + arguments.hashCode();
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
    return new Term(count++, Op.CONSTANT, type, null, List.of(), false);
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
      return make(Op.CONSTANT, new Type(Sort.NUMBER, 1, 1), Fraction.of(value, 1), List.of());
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
        : make(Op.CONSTANT, new Type(Sort.NUMBER, 1, 1), value, List.of());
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
      term = new Term(count++, Op.CELL, variable.type(), cell, List.of(), false);
      variable.terms[cell.offset()] = term;
    }
    return term;
  }

  public Term midway(Cell cell) {
    return make(Op.MIDWAY, cell.variable().type(), cell, List.of());
  }

  public Term draw(Draw draw, List<Term> options) {
    return make(Op.DRAW, options.isEmpty() ? draw.type() : hull(options), draw, options);
  }

  public Term time() {
    return make(Op.TIME, new Type(Sort.NUMBER, 0, Bounds.TICKS), null, List.of());
  }

  /** A term whose type is that of its argument: OBSERVED, PREV, INITIALLY or NEXT. */
  public Term shifted(Op op, @Nullable Object payload, Term argument) {
    return argument.isConstant() ? argument : make(op, argument.type(), payload, List.of(argument));
  }

  /** A boolean term that is not folded: a label, knowledge, or an operator on paths. */
  public Term formula(Op op, @Nullable Object payload, Term... arguments) {
    return make(op, Type.BOOL, payload, List.of(arguments));
  }

  public Term not(Term term) {
    if (term.isConstant()) {
      return truth(term.isFalse());
    }
    if (term.negation == null) {
      term.negation = new Term(count++, Op.NOT, Type.BOOL, null, List.of(term), false);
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
    return make(op, Type.BOOL, null, kept);
  }

  public Term xor(List<Term> operands) {
    List<Term> kept = operands.stream().filter(term -> !term.isConstant()).toList();
    boolean odd = operands.stream().filter(Term::isTrue).count() % 2 == 1;
    Term rest =
        kept.isEmpty() ? no : kept.size() == 1 ? kept.get(0) : make(Op.XOR, Type.BOOL, null, kept);
    return odd ? not(rest) : rest;
  }

  public Term ite(Term condition, Term then, Term otherwise) {
    if (condition.isConstant() || (then.equals(otherwise) && !condition.mayFail())) {
      return condition.isFalse() ? otherwise : then;
    }
    return make(Op.ITE, hull(List.of(then, otherwise)), null, List.of(condition, then, otherwise));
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
        Op.EQUAL, Type.BOOL, null, left.isConstant() ? List.of(right, left) : List.of(left, right));
  }

  public Term less(Term left, Term right) {
    if (left.isConstant() && right.isConstant()) {
      boolean wide = left.isWide() || right.isWide();
      return truth(wide ? left.value().compareTo(right.value()) < 0 : left.low() < right.low());
    }
    Term below = left.isWide() ? near(left.value().floor(), right) : left;
    Term above = right.isWide() ? near(right.value().negate().floor().negate(), left) : right;
    return make(Op.LESS, Type.BOOL, null, List.of(below, above));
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
    return alone ? kept.get(0) : make(Op.SUM, range(low, high), null, kept);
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
    return make(Op.TIMES, range(low, high), null, List.of(left, right));
  }

  /** {@code DIV} or {@code MOD}. */
  public Term divide(Op op, RangeCheck site, Term left, Term right) {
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
    return make(op, type, site, List.of(left, right), right.low() <= 0 && right.high() >= 0);
  }

  public Term select(RangeCheck site, Term index, List<Term> options) {
    List<Term> arguments = new ArrayList<>(List.of(index));
    arguments.addAll(options);
    return make(Op.SELECT, hull(options), site, arguments, !fits(index, site.range()));
  }

  public Term stored(RangeCheck site, Term value) {
    return fits(value, site.range())
        ? value
        : make(Op.STORED, site.range(), site, List.of(value), true);
  }

  private static boolean fits(Term term, Type range) {
    return term.low() >= range.low() && term.high() <= range.high();
  }

  /** The same operation on other arguments. */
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
          divide(term.op(), term.payload(RangeCheck.class), arguments.get(0), arguments.get(1));
      case SELECT ->
          select(
              term.payload(RangeCheck.class),
              arguments.get(0),
              arguments.subList(1, arguments.size()));
      case STORED -> stored(term.payload(RangeCheck.class), arguments.get(0));
      case DRAW -> draw(term.payload(Draw.class), arguments);
      default -> make(term.op(), term.type(), term.payload(), arguments);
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

  private Term make(Op op, Type type, @Nullable Object payload, List<Term> arguments) {
    return make(op, type, payload, arguments, false);
  }

  private Term make(
      Op op, Type type, @Nullable Object payload, List<Term> arguments, boolean risky) {
    Term term = terms.get(new Key(op, payload, arguments));
    if (term == null) {
      Budget.charge(160 + 4L * arguments.size());
      term = new Term(count++, op, type, payload, List.copyOf(arguments), risky);
      terms.put(new Key(op, payload, term.arguments()), term);
    }
    return term;
  }
}
