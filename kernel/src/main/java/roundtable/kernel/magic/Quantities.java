package roundtable.kernel.magic;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import roundtable.Progress;

/** Times and sizes as people write them, in a notebook and on the command line alike. */
public final class Quantities {
  private static final Pattern QUANTITY = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?)\\s*([a-z]*)");
  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "", 1000L, "s", 1000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L);
  private static final Map<String, Long> BYTES =
      Map.of(
          "k", 1L << 10, "kb", 1L << 10, "m", 1L << 20, "mb", 1L << 20, "g", 1L << 30, "gb",
          1L << 30);

  private Quantities() {}

  /**
   * Reads a positive time, or throws {@link IllegalArgumentException}. A bare number is seconds.
   */
  public static Duration duration(String text) {
    return Duration.ofMillis(parse(text, MILLIS, "a time such as 500ms, 10s, 5m or 1h"));
  }

  /** Reads a positive size in bytes, or throws {@link IllegalArgumentException}. */
  public static long bytes(String text) {
    return parse(text, BYTES, "a size such as 512m or 2g");
  }

  public static String describe(Progress progress) {
    return "Working for " + progress.elapsed().toSeconds() + " s: " + progress.message();
  }

  private static long parse(String text, Map<String, Long> units, String wanted) {
    Matcher quantity = QUANTITY.matcher(text.strip().toLowerCase(Locale.ROOT));
    Long unit = quantity.matches() ? units.get(quantity.group(2)) : null;
    if (unit == null || new BigDecimal(quantity.group(1)).signum() == 0) {
      throw new IllegalArgumentException("'" + text + "' is not " + wanted + ".");
    }
    return new BigDecimal(quantity.group(1))
        .multiply(BigDecimal.valueOf(unit))
        .setScale(0, RoundingMode.CEILING)
        .longValueExact();
  }
}
