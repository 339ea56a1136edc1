package roundtable.internal.frontend;

import java.util.List;

/** The type of a variable or an expression in another checker's file. */
public sealed interface ValueType {
  ValueType BOOL = new Bool();

  /** As in "Expected …". */
  String description();

  record Bool() implements ValueType {
    @Override
    public String description() {
      return "a boolean";
    }
  }

  record Range(long low, long high) implements ValueType {
    @Override
    public String description() {
      return "an integer";
    }

    public boolean contains(Range other) {
      return low <= other.low && other.high <= high;
    }
  }

  /** The name is that in the translation; the values are spelt as in the file. */
  record Enumeration(String name, List<String> values) implements ValueType {
    @Override
    public String description() {
      return "one of {"
          + String.join(", ", values.subList(0, Math.min(8, values.size())))
          + (values.size() > 8 ? ", …}" : "}");
    }
  }
}
