package roundtable.internal.ir;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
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
    Semantics semantics,
    Dialect dialect,
    Terms terms,
    Map<String, Term> params,
    List<Agent> agents,
    List<Variable> variables,
    @Nullable Action environment,
    @Nullable Dialogue dialogue,
    List<Condition> init,
    List<Condition> fair,
    List<Summary> summaries,
    @Nullable Integer horizon,
    Map<String, Heading> checks,
    @Nullable Term alive) {

  public record Condition(Span span, Term term) {}

  /** The lines of the dialogue; none if there is no dialogue. */
  public List<Dialogue.Line> lines() {
    return dialogue == null ? List.of() : dialogue.lines();
  }

  /** Whether a run may have a last time. */
  public boolean runsMayEnd() {
    return alive != null || dialogue != null;
  }

  /** The cell at this position, which must be that of one. */
  public Cell cell(long position) {
    int low = 0;
    for (int high = variables.size() - 1; low < high; ) {
      int middle = (low + high + 1) / 2;
      if (variables.get(middle).position() <= position) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return new Cell(variables.get(low), (int) position - variables.get(low).position());
  }

  /** A top-level {@code show}. */
  public record Summary(String name, Term value) {}

  public record Heading(String name, Span span, Decl.@Nullable Check declaration) {}

  /** All variables but those, marked by an underscore, that a translation adds for its own use. */
  public List<Variable> shownVariables() {
    return variables.stream().filter(v -> !dialect.isInternal(v.declaration().name())).toList();
  }

  /** All agents but one that a translation adds for its own use, which comes last. */
  public List<Agent> shownAgents() {
    return agents.stream()
        .filter(agent -> !dialect.isInternal(agent.declaration().name()))
        .toList();
  }
}
