package roundtable.internal.ir;

import java.util.List;

/** A single value of the state: a variable, or one element of an array. */
public record Cell(Variable variable, int offset) {
  /** Its place among all cells, in the order of declaration. */
  public int position() {
    return variable.position() + offset;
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
