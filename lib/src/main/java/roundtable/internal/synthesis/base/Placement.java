package roundtable.internal.synthesis.base;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.print.Printer;

/**
 * Where in the text a predicate is to stand.
 *
 * @param owner the block of the agent that evaluates it; null for the environment
 * @param binders those in force there, outermost first
 * @param spelling outside the block, how the agent's own names are written
 */
public record Placement(
    NameUsageIndex usage,
    Decl.@Nullable Agent owner,
    List<Binders.Binder> binders,
    Map<String, String> spelling) {

  /**
   * Returns text from the agent's block as it must be written here: {@code C[i].x} for {@code x}.
   */
  public String spell(String text) {
    if (spelling.isEmpty() || spelling.containsKey(text)) {
      return spelling.getOrDefault(text, text);
    }
    Expr expr = Snippets.parse(text);
    Map<String, String> used = new HashMap<>(spelling);
    used.keySet().retainAll(expr.names());
    return used.isEmpty() ? text : Printer.expression(expr, used);
  }

  public Placement inside(Binders loop) {
    List<Binders.Binder> all = new ArrayList<>(binders);
    all.removeIf(outer -> loop.binders().stream().anyMatch(b -> b.name().equals(outer.name())));
    all.addAll(loop.binders());
    return new Placement(usage, owner, all, spelling);
  }

  /** Returns a placement in a spec or a question, whose agent is written as {@code C[i]} or so. */
  static Placement outside(NameUsageIndex usage, Binders binders, Decl.Agent owner, Expr agent) {
    Map<String, String> spelling = new HashMap<>();
    NameUsageIndex.members(owner)
        .forEach(name -> spelling.put(name, Printer.expression(agent) + "." + name));
    List<Binders.Binder> family = owner.family().binders();
    Expr rest = agent;
    for (int i = family.size() - 1; i >= 0 && rest instanceof Expr.Index index; i--) {
      spelling.put(family.get(i).name(), Printer.expression(index.index()));
      rest = index.array();
    }
    return new Placement(usage, owner, binders.binders(), spelling);
  }
}
