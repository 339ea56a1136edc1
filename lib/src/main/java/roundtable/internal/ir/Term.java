package roundtable.internal.ir;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;

/** An expression with its names, macros and binders gone. Equal terms are one object. */
public final class Term implements Value {
  /** The agent's probability is at least, or if strict is above, the bound. */
  public record Odds(Agent agent, Fraction bound, boolean strict) {}

  private final int id;
  private final Op op;
  private final Type type;
  private final @Nullable Object payload;
  private final List<Term> arguments;
  private final long ops;
  private final boolean mayFail;

  /** Kept here, because a table lookup for each of these would be much of compiling. */
  @Nullable Term negation;

  Term(int id, Op op, Type type, @Nullable Object payload, List<Term> arguments, boolean risky) {
    this.id = id;
    this.op = op;
    this.type = type;
    this.payload = payload;
    this.arguments = arguments;
    long used = op.mask();
    boolean fails = risky;
    for (Term argument : arguments) {
      used |= argument.ops;
      fails |= argument.mayFail;
    }
    this.ops = used;
    this.mayFail = fails;
  }

  public Op op() {
    return op;
  }

  /** Every value that it can have lies in this. */
  public Type type() {
    return type;
  }

  public Sort sort() {
    return type.sort();
  }

  public long low() {
    return type.low();
  }

  public long high() {
    return type.high();
  }

  public List<Term> arguments() {
    return arguments;
  }

  public Term argument(int index) {
    return arguments.get(index);
  }

  @Nullable Object payload() {
    return payload;
  }

  public <T> T payload(Class<T> kind) {
    return kind.cast(Objects.requireNonNull(payload));
  }

  @SuppressWarnings("unchecked")
  public List<Agent> group() {
    return payload(List.class);
  }

  /** Whether any of these occurs in the term, at any depth. */
  public boolean uses(Op... any) {
    for (Op one : any) {
      if ((ops & one.mask()) != 0) {
        return true;
      }
    }
    return false;
  }

  /** The cells that it mentions, from left to right. */
  public Set<Cell> cells() {
    Set<Cell> cells = new LinkedHashSet<>();
    collect(new HashSet<>(), cells);
    return cells;
  }

  private void collect(Set<Term> visited, Set<Cell> cells) {
    if (op == Op.CELL) {
      cells.add(payload(Cell.class));
    } else if (visited.add(this)) {
      arguments.forEach(argument -> argument.collect(visited, cells));
    }
  }

  public boolean usesKnowledge() {
    return uses(Op.KNOWS, Op.KNOWS_VALUE, Op.COMMON, Op.LIKELY);
  }

  /** Whether the types alone leave room for a bad index, a bad value or a division by zero. */
  public boolean mayFail() {
    return mayFail;
  }

  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  /** A constant that is a fraction, or too large to meet a variable. */
  public boolean isWide() {
    return op == Op.CONSTANT && payload != null;
  }

  public boolean isTrue() {
    return isConstant() && low() != 0;
  }

  public boolean isFalse() {
    return isConstant() && low() == 0;
  }

  /** The value of a constant. */
  public Fraction value() {
    return payload instanceof Fraction fraction ? fraction : Fraction.of(low(), 1);
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    int mixed = id * 0x9E3779B9;
    return mixed ^ (mixed >>> 15);
  }

  /** A constant as the user would write it. */
  @Override
  public String toString() {
    if (!isConstant()) {
      return op + (payload == null ? "" : " " + payload) + (arguments.isEmpty() ? "" : arguments);
    }
    return String.valueOf(isWide() ? value() : sort().decode(low()));
  }
}
