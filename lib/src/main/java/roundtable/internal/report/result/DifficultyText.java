package roundtable.internal.report.result;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import roundtable.internal.engine.Difficulty;
import roundtable.internal.ir.Agent;

/** Says what made a model hard. */
public final class DifficultyText {
  private static final int MOST_NAMED = 3;

  private DifficultyText() {}

  /** A sentence after a space, or nothing if there is nothing to name. */
  public static String of(Difficulty difficulty) {
    List<Difficulty.Source> sources = difficulty.sources();
    if (sources.isEmpty()) {
      return "";
    }
    String named =
        sources.stream()
            .limit(MOST_NAMED)
            .map(DifficultyText::source)
            .collect(Collectors.joining(", "));
    return " The hard part was "
        + question(difficulty)
        + " "
        + named
        + (sources.size() > MOST_NAMED ? ", and more." : ".")
        + " Try fewer or smaller values there.";
  }

  private static String question(Difficulty difficulty) {
    List<Agent> knowers = difficulty.knowers();
    if (knowers.isEmpty()) {
      return "the number of runs, which differ in";
    }
    String who =
        knowers.size() == 1 ? knowers.get(0) + " knows" : knowers.get(0) + " and others know";
    return "what " + who + " at time " + difficulty.time() + ", over runs that differ in";
  }

  private static String source(Difficulty.Source source) {
    return String.format(
        Locale.ROOT,
        "%s (%,d %s%s)",
        source.variable(),
        source.bits(),
        source.bits() == 1 ? "bit" : "bits",
        source.moments() > 1 ? " over " + source.moments() + " ticks" : "");
  }
}
