package roundtable.naive;

import java.util.Comparator;

/**
 * One choice made on a run.
 *
 * @param rank the value's place in its type's order
 * @param smallest whether no smaller value could have been drawn here
 */
record Choice(Site site, long rank, boolean smallest) {
  enum Phase {
    INITIAL,
    DRAWN,
    FRESH
  }

  /**
   * The number is a variable's or a statement's; the environment's statements come last. The part
   * counts the elements that one statement draws.
   */
  record Site(Phase phase, int time, int number, int part) {
    static final Comparator<Site> ORDER =
        Comparator.comparing(Site::phase)
            .thenComparingInt(Site::time)
            .thenComparingInt(Site::number)
            .thenComparingInt(Site::part);
  }
}
