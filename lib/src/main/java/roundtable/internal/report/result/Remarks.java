package roundtable.internal.report.result;

import roundtable.internal.check.Outcome;

/** The wording of the remarks that qualify a verdict, and of the warnings about imported models. */
public final class Remarks {
  public static final String NO_BINDINGS = "Its binders have no values.";
  public static final String NO_START = "No state is initial, so every formula holds vacuously.";
  public static final String NO_STATE = "No state meets the law, so every formula holds vacuously.";
  public static final String NO_FAIR_PATH = "No path is fair, so every formula holds vacuously.";
  public static final String FAIRNESS_NEEDS_OBSERVATIONAL =
      "Fairness rules out some reachable states, which only the observational semantics takes into account.";

  public static final String UNEXPLAINED =
      "the limit was reached before a counterexample was found";

  private Remarks() {}

  /**
   * Returns the remark on a check that holds with nothing to decide, and otherwise the other one.
   */
  public static String holds(Outcome.Holds holds, String otherwise) {
    return holds.claims() == 0
        ? "vacuously: there is no case to check"
        : holds.onlyHoles() ? "a hole, which runs as its meaning" : otherwise;
  }

  public static String upToHorizon(String time) {
    return "up to the horizon, time " + time;
  }

  public static String dialogueAtHorizon(int time) {
    return "the dialogue starts at the horizon, time " + time;
  }

  public static String incident(String message, int time) {
    return message + " It first happens at time " + time + ".";
  }

  public static String deadlock(int time) {
    return "Deadlock: a state without successors is reached at time "
        + time
        + ". There AX and AF are true, and EX and EG false.";
  }
}
