package roundtable.internal.report.synthesis;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.ir.Instance;
import roundtable.internal.report.document.Block;
import roundtable.internal.synthesis.Refiner;

/** Puts advice on a wrong guess into words. */
public final class AdviceBlocks {
  private AdviceBlocks() {}

  /**
   * Returns whether a check compares a guess with knowledge. It reads only the model's text. Any
   * other check gets no advice.
   */
  public static boolean isGuess(Instance instance, Instance.Heading heading) {
    return Refiner.isGuess(instance, heading);
  }

  /**
   * Returns the blocks that go before the last one, the full trace, of a failing guess's
   * counterexample. They are slower to compute than the verdict, so callers should cache them.
   *
   * @param optimised gives a session with every optimisation, so that the advice does not depend on
   *     which were used for the verdict
   * @param heading a check for which {@link #isGuess} holds
   * @param time that of the counterexample's first run
   */
  public static List<Block> ofGuess(
      Session session,
      Supplier<Session> optimised,
      Instance.Heading heading,
      @Nullable List<String> binding,
      int time) {
    return Refiner.remarks(session, optimised, heading, binding, time);
  }
}
