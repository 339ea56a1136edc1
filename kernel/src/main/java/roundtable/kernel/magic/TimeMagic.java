package roundtable.kernel.magic;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.Completions;
import roundtable.kernel.cell.Output;

/** {@code %time}: runs the rest of the cell, and prints how long that took. */
final class TimeMagic implements Magic {
  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage("%time CODE", "Runs Java or another magic, and prints the time it took."),
        new Usage("%%time", "The same, for text on the lines below."));
  }

  @Override
  public Optional<Bundle> run(MagicCall call) {
    long start = System.nanoTime();
    Optional<Bundle> result = call.session().execute(call.text(), call.cell());
    double seconds = (System.nanoTime() - start) / 1e9;
    String time =
        seconds < 1
            ? String.format(Locale.ROOT, "%.0f ms", seconds * 1000)
            : String.format(Locale.ROOT, "%.2f s", seconds);
    call.cell().emit(new Output.Stream("stdout", "Wall time: " + time + "\n"));
    return result;
  }

  @Override
  public Completions complete(String typed, KernelSession session) {
    return session.complete(typed);
  }

  @Override
  public Optional<String> inspect(String text, int cursor, KernelSession session) {
    return session.inspect(text, cursor);
  }

  @Override
  public boolean takesRestOfCell() {
    return true;
  }
}
