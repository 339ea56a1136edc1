package roundtable.internal.ir;

import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.text.Span;

/**
 * A model with its params and semantics fixed. Its checks are still text, to be elaborated one
 * binding at a time.
 *
 * @param variables in the order of declaration, agent by agent
 * @param alive the variable that {@link Dialect#alive} names
 * @param checks by name, in the order of the text; an {@code implements} check has no declaration
 */
public record Instance(
    Tree tree,
    Elaborator elaborator,
    List<Variable> variables,
    @Nullable Action environment,
    List<Condition> init,
    List<Condition> fair,
    List<Summary> summaries,
    @Nullable Integer horizon,
    Map<String, Heading> checks,
    @Nullable Term alive) {

  public record Condition(Span span, Term term) {}

  /** A top-level {@code show}. */
  public record Summary(String name, Term value) {}

  public record Heading(String name, Span span, Decl.@Nullable Check declaration) {}

  public Semantics semantics() {
    return elaborator.declared.semantics;
  }

  public Dialect dialect() {
    return elaborator.declared.dialect;
  }

  /** All variables but those, marked by an underscore, that a translation adds for its own use. */
  public List<Variable> shownVariables() {
    return variables.stream()
        .filter(v -> !dialect().imported() || !v.declaration().name().startsWith("_"))
        .toList();
  }

  public Terms terms() {
    return elaborator.terms;
  }

  public List<Agent> agents() {
    return elaborator.declared.agents;
  }

  public Map<String, Term> params() {
    return elaborator.declared.params;
  }

  /** Gives {@code end} its meaning in formulas. */
  public void defineEnd(ToLongFunction<Span> end) {
    elaborator.declared.end = end;
  }
}
