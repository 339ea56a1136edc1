package roundtable.internal.report.sweep;

import java.util.Locale;
import java.util.stream.Stream;
import roundtable.Verdict;

/** How a cell of a sweep came out. Its text is the lower-case word that CSV and JSON use. */
public sealed interface CellStatus {
  /** The job gave a verdict, which running it again could not change. */
  record Finished(Verdict verdict) implements CellStatus {
    @Override
    public String toString() {
      return verdict.toString();
    }
  }

  /** The job met an error or a limit, or is still to run. */
  enum Unfinished implements CellStatus {
    ERROR,
    LIMIT,
    PENDING;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns every status, in the order in which a summary counts them. */
  static Stream<CellStatus> all() {
    return Stream.concat(
        Stream.of(Verdict.values()).map(Finished::new), Stream.of(Unfinished.values()));
  }
}
