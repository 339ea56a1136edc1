package roundtable.internal.frontend;

import java.util.List;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.text.Span;

/** The type of a variable or an expression in another checker's file. */
public sealed interface ValueType {
  ValueType BOOL = new Bool();

  /** Stands for any integer type where only the kind of type matters. */
  ValueType INTEGER = new Range(0, 0);

  /** The type in words, as they follow "Expected" in an error. */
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

    /** An expression for the value of this range that is nearest to the given one. */
    public Expr clamp(Expr expr) {
      Span span = expr.span();
      Expr raised = Exprs.call(span, Builtin.MAX, expr, Exprs.number(span, low));
      return Exprs.call(span, Builtin.MIN, raised, Exprs.number(span, high));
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
