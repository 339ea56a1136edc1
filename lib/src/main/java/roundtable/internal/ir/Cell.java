package roundtable.internal.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A single value of the state: a variable, or one element of an array. */
public record Cell(Variable variable, int offset) {
  /** Its place among all cells, in the order of declaration. */
  public int position() {
    return variable.position() + offset;
  }

  /** What it starts with; null for any value. A draw that cells share is made for each of them. */
  public @Nullable Term initial() {
    List<Term> initials = variable.initials();
    return initials.isEmpty() ? null : initials.get(initials.size() == 1 ? 0 : offset);
  }

  /** Whether it can start with each value of its type, whatever the other cells start with. */
  public boolean startsWithAnyValue() {
    Term initial = initial();
    return initial == null
        || (initial.op() == Op.DRAW
            && initial.arguments().isEmpty()
            && initial.type().equals(variable.type()));
  }

  /** As its owner writes it. */
  public String localName() {
    return variable.declaration().name() + subscripts();
  }

  private String subscripts() {
    StringBuilder text = new StringBuilder();
    List<Type> dimensions = variable.dimensions();
    long rest = offset;
    for (int i = dimensions.size() - 1; i >= 0; i--) {
      Type dimension = dimensions.get(i);
      text.insert(
          0, "[" + dimension.sort().decode(dimension.low() + rest % dimension.size()) + "]");
      rest /= dimension.size();
    }
    return text.toString();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Cell cell && variable.equals(cell.variable) && offset == cell.offset;
  }

  @Override
  public int hashCode() {
    return position();
  }

  @Override
  public String toString() {
    return variable.name() + subscripts();
  }
}
