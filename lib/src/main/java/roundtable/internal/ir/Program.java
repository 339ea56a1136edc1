package roundtable.internal.ir;

import java.util.List;
import roundtable.internal.syntax.text.Span;

/**
 * An agent's program with its {@code for} loops unrolled. An agent's place is the index of the
 * instruction at which it resumes; at the index after the last it has finished.
 */
public record Program(List<Instruction> code) {

  public sealed interface Instruction {}

  /** The only instruction that takes time. */
  public record Tick(Action action) implements Instruction {}

  /** Goes on if the condition holds, and otherwise to the target. */
  public record Branch(Term condition, List<ErrorCondition> errors, int target)
      implements Instruction {}

  public record Jump(int target) implements Instruction {}

  public record Mark(String label) implements Instruction {}

  /** Puts the value in the agent's row of the round table, where the guard holds. */
  public record Show(Span span, String name, Term guard, Term value, List<ErrorCondition> errors)
      implements Instruction {}

  public record Check(Obligation obligation) implements Instruction {}

  public int end() {
    return code.size();
  }

  /** The place that an index stands for, since a jump is no place of its own. */
  public int place(int index) {
    int place = index;
    while (place < end() && code.get(place) instanceof Jump jump) {
      place = jump.target();
    }
    return place;
  }

  /**
   * What an agent observes of a place. A {@code show} is for the reader alone, so before one the
   * agent sees itself where it would be without it.
   */
  public int observedPlace(int index) {
    int place = place(index);
    while (place < end() && code.get(place) instanceof Show) {
      place = place(place + 1);
    }
    return place;
  }

  /** The places that can come next, as far as constant conditions tell. */
  public List<Integer> successors(int place) {
    if (place == end()) {
      return List.of();
    }
    if (code.get(place) instanceof Branch branch && !branch.condition().isTrue()) {
      int target = place(branch.target());
      return branch.condition().isFalse() ? List.of(target) : List.of(place(place + 1), target);
    }
    return List.of(place(place + 1));
  }
}
