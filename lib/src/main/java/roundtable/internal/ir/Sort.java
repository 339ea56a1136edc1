package roundtable.internal.ir;

import java.util.List;

/** The kind of a value. Booleans are held as 0 and 1, and an enumeration's values by position. */
public record Sort(String name, List<String> symbols) {
  public static final Sort BOOL = new Sort("bool", List.of());
  public static final Sort NUMBER = new Sort("a number", List.of());

  /** Each sort is made once for a model. */
  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** A Boolean, a Long, or the name of an enumeration's value. */
  public Object decode(long value) {
    if (equals(BOOL)) {
      return value != 0;
    }
    return equals(NUMBER) ? (Object) value : symbols.get((int) value);
  }

  /** A value as tables show it. Booleans are 0 and 1, as in the paper. */
  public String brief(long value) {
    return equals(BOOL) ? Long.toString(value) : decode(value).toString();
  }

  public String description() {
    return equals(BOOL) ? "a boolean" : equals(NUMBER) ? name : "a value of " + name;
  }
}
