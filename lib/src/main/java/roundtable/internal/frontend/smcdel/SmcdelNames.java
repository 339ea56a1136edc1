package roundtable.internal.frontend.smcdel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import roundtable.internal.budget.Budget;
import roundtable.internal.frontend.ImportSizes;
import roundtable.internal.frontend.Namespace;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.text.Span;

/** The names of a translation, and the declarations of its variables and agents. */
final class SmcdelNames {
  private final Namespace names = new Namespace();
  private final Map<Long, String> atoms = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  /** The atoms and the built-ins come first, so it is an agent that is respelled in a clash. */
  SmcdelNames(SmcdelFile file) {
    List.of("KW", "values").forEach(names::fresh);
    file.atoms().keySet().forEach(atom -> atoms.put(atom, names.fresh("p" + atom)));
    file.agents().keySet().forEach(names::agent);
  }

  String atom(long number) {
    return atoms.getOrDefault(number, "");
  }

  String agent(String name) {
    return names.agent(name);
  }

  /** A new name: the stem and a number. */
  String numbered(String stem) {
    return names.fresh(stem + counts.merge(stem, 1, Integer::sum));
  }

  String fresh(String wanted) {
    return names.fresh(wanted);
  }

  static Decl variable(Span span, String name) {
    return new Decl.Var(span, name, false, List.of(), new Domain.Named(span, "bool"), null);
  }

  static Decl observer(Span span, String name, List<String> variables) {
    Budget.charge((long) ImportSizes.EXPRESSION * variables.size());
    List<Sees> sees = new ArrayList<>();
    variables.forEach(seen -> sees.add(new Sees.Item(span, null, new Expr.Name(span, seen))));
    return new Decl.Agent(span, name, Binders.NONE, sees, List.of(), List.of(), List.of());
  }
}
