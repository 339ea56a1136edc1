package roundtable.internal.frontend.mck;

import static roundtable.internal.frontend.Build.assign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import roundtable.internal.frontend.Build;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.print.Printer;

/** The agents' writes, which all read the state in which the tick began and may clash. */
final class Writes {
  private record Earlier(String agent, Expr target) {}

  private final Translation draft;
  private final Set<String> globals;
  private final Map<String, Expr> flags = new HashMap<>();
  private final Map<String, List<Earlier>> writers = new HashMap<>();

  /** The globals go by their names in the translation. */
  Writes(Translation draft, Set<String> globals) {
    this.draft = draft;
    this.globals = globals;
  }

  List<Stmt> of(String agent, Script.Write write, Typing typing) {
    TypedExpr target = typing.target(write.target());
    Translation.Variable variable = Objects.requireNonNull(target.variable());
    Expr value = typing.stored(variable.type(), write.value());
    Expr next = within(draft.deferred(variable), target.expr());
    String name = Printer.expression(variable.read());
    List<Stmt> block = new ArrayList<>();
    if (globals.contains(name)) {
      Expr written =
          within(flags.computeIfAbsent(name, key -> flag(name, variable)), target.expr());
      List<Earlier> earlier = writers.computeIfAbsent(name, key -> new ArrayList<>());
      if (earlier.stream()
          .anyMatch(e -> !e.agent().equals(agent) && mayOverlap(e.target(), target.expr()))) {
        Expr clash =
            draft.incident(
                write.target().span(),
                "Two agents can write different values to "
                    + name
                    + " in one tick, and what MCK does then is not known.",
                true);
        Expr differs = Build.and(written, Build.binary(Operator.NOT_EQUAL, next, value));
        block.addAll(
            Build.when(
                differs, List.of(assign(clash, Build.truth(clash.span(), true))), List.of()));
      }
      earlier.add(new Earlier(agent, target.expr()));
      block.add(assign(written, Build.truth(value.span(), true)));
    }
    block.add(assign(next, value));
    return block;
  }

  private Expr flag(String name, Translation.Variable variable) {
    Expr flag =
        draft
            .working(variable.read().span(), "_written_" + name, ValueType.BOOL, variable.sizes())
            .read();
    draft.atStartOfTick(draft.copy(flag, Build.truth(flag.span(), false), variable.sizes()));
    return flag;
  }

  /** The element of another array that has the same indices. */
  private static Expr within(Expr array, Expr element) {
    return element instanceof Expr.Index index
        ? new Expr.Index(index.span(), within(array, index.array()), index.index())
        : array;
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
