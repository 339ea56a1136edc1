package roundtable.kernel.magic;

import java.util.Optional;
import java.util.concurrent.Callable;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.RunningCell;
import roundtable.kernel.display.Values;

/**
 * A magic being run: its name with the percent signs, and all the text after that.
 *
 * @param above the text of the cell before the name
 */
record MagicCall(String name, String text, String above, RunningCell cell, KernelSession session) {
  /** The rest of the magic's own line. */
  String heading() {
    return text.lines().findFirst().orElse("").strip();
  }

  /** The lines below the magic's own. */
  String body() {
    return text.indexOf('\n') < 0 ? "" : text.substring(text.indexOf('\n') + 1);
  }

  /**
   * The body after an empty line for the heading and for each line of comments above it, so that
   * errors have the cell's line numbers. Blank lines alone add none: stored hashes rely on that.
   */
  String bodyInPlace() {
    long comments = above.contains("/") ? above.chars().filter(c -> c == '\n').count() : 0;
    return "\n".repeat((int) comments + 1) + body();
  }

  /** Does work on the thread that an interrupt stops. */
  <T> T compute(Callable<T> work) {
    return session.runner().call(cell, work);
  }

  /** Computes a value, and shows it as a Java cell would. */
  Optional<Bundle> show(Callable<?> work) {
    return Optional.of(compute(() -> Values.bundle(work.call())));
  }
}
