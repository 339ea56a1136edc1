package roundtable;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The time or the memory ran out. The message says which, and how far the work had come. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Report report;

  LimitException(String message, @Nullable Report report) {
    super(message);
    this.report = report;
  }

  /**
   * Returns the results that were reached, if any, and the statistics of the work so far. The other
   * checks are {@linkplain Report#unfinished() unfinished}. It is empty unless the call was to make
   * a report.
   */
  public Optional<Report> report() {
    return Optional.ofNullable(report);
  }
}
