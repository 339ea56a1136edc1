package roundtable.internal.frontend.mck;

import static roundtable.internal.syntax.ast.Statements.assign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.Span;

/**
 * Translates the agents' writes, which all read the state in which the tick began and may clash.
 */
final class ConcurrentWrites {
  private record Earlier(String agent, Expr target) {}

  private final Translation translation;
  private final Set<String> globals;
  private final Map<String, Expr> flags = new HashMap<>();
  private final Map<String, List<Earlier>> writers = new HashMap<>();

  /** The globals go by their names in the translation. */
  ConcurrentWrites(Translation translation, Set<String> globals) {
    this.translation = translation;
    this.globals = globals;
  }

  List<Stmt> of(String agent, MckScript.Write write, MckTypeChecker checker) {
    TypedExpr target = checker.target(write.target());
    Translation.Variable variable = Objects.requireNonNull(target.variable());
    Expr value = checker.stored(variable.type(), write.value());
    Expr next = within(translation.deferred(variable), target.expr());
    String name = Printer.expression(variable.read());
    List<Stmt> block = new ArrayList<>();
    if (hasComputedIndex(target.expr())) {
      // This changes nothing, but a bad index is now reported for the script's array, not for a
      // copy.
      block.add(assign(target.expr(), target.expr()));
    }
    if (globals.contains(name)) {
      Expr written =
          within(flags.computeIfAbsent(name, key -> flag(name, variable)), target.expr());
      List<Earlier> earlier = writers.computeIfAbsent(name, key -> new ArrayList<>());
      if (earlier.stream()
          .anyMatch(e -> !e.agent().equals(agent) && mayOverlap(e.target(), target.expr()))) {
        Expr clash =
            translation.incident(
                write.target().span(),
                "Two agents can write different values to "
                    + name
                    + " in one tick, and what MCK does then is not known.",
                true);
        Expr differs = Exprs.and(written, Exprs.binary(Operator.NOT_EQUAL, next, value));
        block.addAll(
            Statements.when(
                differs, List.of(assign(clash, Exprs.truth(clash.span(), true))), List.of()));
      }
      earlier.add(new Earlier(agent, target.expr()));
      block.add(assign(written, Exprs.truth(value.span(), true)));
    }
    block.add(assign(next, value));
    return block;
  }

  private Expr flag(String name, Translation.Variable variable) {
    Span span = variable.read().span();
    Expr flag = translation.auxiliary(span, "_written_" + name, ValueType.BOOL, variable.sizes());
    translation.atStartOfTick(
        translation.copy(flag, Exprs.truth(flag.span(), false), variable.sizes()));
    return flag;
  }

  /** The element of another array that has the same indices. */
  private static Expr within(Expr array, Expr element) {
    return element instanceof Expr.Index index
        ? new Expr.Index(index.span(), within(array, index.array()), index.index())
        : array;
  }

  private static boolean hasComputedIndex(Expr element) {
    return element instanceof Expr.Index index
        && (!(index.index() instanceof Expr.Numeral) || hasComputedIndex(index.array()));
  }

  private static boolean mayOverlap(Expr one, Expr other) {
    if (!(one instanceof Expr.Index a && other instanceof Expr.Index b)) {
      return true;
    }
    boolean apart =
        a.index() instanceof Expr.Numeral i
            && b.index() instanceof Expr.Numeral j
            && !i.value().equals(j.value());
    return !apart && mayOverlap(a.array(), b.array());
  }
}
