package roundtable.internal.ir;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.DialogueLine;
import roundtable.internal.syntax.text.Span;

/**
 * What is said once the programs have stopped, with its loops unrolled. Each line takes a tick, and
 * its terms are read at the time when that begins.
 */
public record Dialogue(Span span, List<Line> lines) {
  /**
   * One line under one binding.
   *
   * @param condition the runs on which it is false end with the line's time
   * @param revealed what the audience sees from the next time on
   * @param audience null for all agents
   */
  public record Line(
      DialogueLine written,
      Scope scope,
      Term condition,
      List<Agent.Observation> revealed,
      @Nullable Set<Agent> audience) {
    public List<Agent.Observation> revealedTo(Agent agent) {
      return audience == null || audience.contains(agent) ? revealed : List.of();
    }

    /** Every term that the line evaluates. */
    public List<Term> terms() {
      return Stream.concat(Stream.of(condition), revealed.stream().map(Agent.Observation::term))
          .toList();
    }
  }
}
