package roundtable.internal.explain;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Instance;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;

/**
 * Undoes what the translation of an ISPL or MCK formula added, so that explanations quote the
 * file's own formula. The translation says "on all paths" as the knowledge of a group that sees the
 * whole state.
 */
record ImportedWording(Instance instance) {
  private static final Map<Builtin, Builtin> ON_ALL_PATHS =
      Map.of(
          Builtin.X,
          Builtin.AX,
          Builtin.G,
          Builtin.AG,
          Builtin.F,
          Builtin.AF,
          Builtin.U,
          Builtin.AU);
  private static final Map<Builtin, Builtin> ON_SOME_PATH =
      Map.of(
          Builtin.X,
          Builtin.EX,
          Builtin.G,
          Builtin.EG,
          Builtin.F,
          Builtin.EF,
          Builtin.U,
          Builtin.EU);

  /** Whether it is the translation's way to say "on all paths from here". */
  boolean isPathQuantifier(Expr.Call call) {
    if (!instance.dialect().imported()
        || call.calledBuiltin() != Builtin.DK
        || path(call) == null) {
      return false;
    }
    Expr who = call.arguments().get(0);
    // A group that the user wrote stands inside the text of its call.
    return who instanceof Expr.Name name
        ? instance.dialect().isInternal(name.name())
        : who instanceof Expr.Group group
            && group.members().size() == instance.agents().size()
            && (who.span().start() < call.span().start() || who.span().end() > call.span().end());
  }

  private static Expr.@Nullable Call path(Expr.Call call) {
    Expr operand =
        call.lastArgument() instanceof Expr.Not not ? not.operand() : call.lastArgument();
    Builtin builtin = operand.calledBuiltin();
    return builtin != null && ON_ALL_PATHS.containsKey(builtin) ? (Expr.Call) operand : null;
  }

  Expr restore(Expr expr) {
    if (!instance.dialect().imported()) {
      return expr;

    } else if (expr instanceof Expr.Call call && isPathQuantifier(call)) {
      Expr.Call path = Objects.requireNonNull(path(call));
      boolean all = !(call.lastArgument() instanceof Expr.Not);
      Builtin operator =
          Objects.requireNonNull((all ? ON_ALL_PATHS : ON_SOME_PATH).get(path.calledBuiltin()));
      Expr branching =
          Exprs.call(call.span(), operator, path.arguments().stream().map(this::restore).toList());
      return all ? branching : Exprs.not(branching);
    }
    return Exprs.mapOperands(expr, this::restore);
  }
}
