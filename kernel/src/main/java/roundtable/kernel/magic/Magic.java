package roundtable.kernel.magic;

import java.util.List;
import java.util.Optional;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.Completions;

/**
 * A command that starts with {@code %}. To add one, implement this and list it in {@link Magics}.
 */
interface Magic {
  /** One way to write the magic, starting with its name, and what that does. */
  record Usage(String form, String effect) {
    /** The name with its one or two percent signs. */
    String name() {
      return form.split(" ", 2)[0];
    }
  }

  /** The forms for {@code %help}. They also say to which names the magic answers. */
  List<Usage> usages();

  /**
   * Does the work, and returns the cell's result. Long work belongs in {@link MagicCall#compute}.
   */
  Optional<Bundle> run(MagicCall call);

  /** What could go on from the end of the text typed after the magic's name. */
  default Completions complete(String typed, KernelSession session) {
    return new Completions(typed.length(), List.of());
  }

  /** Help for the name at the cursor in the text after the magic's name. */
  default Optional<String> inspect(String text, int cursor, KernelSession session) {
    return Optional.empty();
  }

  /** Whether all later lines belong to this magic, even those that start with {@code %}. */
  default boolean takesRestOfCell() {
    return false;
  }
}
