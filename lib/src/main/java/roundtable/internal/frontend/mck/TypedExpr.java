package roundtable.internal.frontend.mck;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Expr;

/**
 * A translated expression.
 *
 * @param type null for a literal number or enumeration value, which takes the type of its context
 * @param sizes the dimensions that are not indexed yet
 * @param variable the variable that it is or is an element of, if it can be assigned
 */
record TypedExpr(
    Expr expr,
    @Nullable ValueType type,
    List<Integer> sizes,
    Translation.@Nullable Variable variable) {
  static TypedExpr of(Expr expr, @Nullable ValueType type) {
    return new TypedExpr(expr, type, List.of(), null);
  }

  static TypedExpr of(Translation.Variable variable) {
    return new TypedExpr(variable.read(), variable.type(), variable.sizes(), variable);
  }

  boolean isSymbol() {
    return type == null && expr instanceof Expr.Name;
  }
}
