package roundtable.internal.report.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import roundtable.internal.report.text.Numerals;

/** A grid as RFC 4180 CSV, with a row for each cell. */
public final class SweepCsv {
  private static final int DIGITS = 15;
  private static final Pattern NUMBER = Pattern.compile("-\\d+(\\.\\d+)?(E-\\d+)?");
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[-=+@＝＋－＠]");

  private SweepCsv() {}

  public static String write(SweepGrid grid) {
    List<String> header = new ArrayList<>(grid.axes().stream().map(Axis::name).toList());
    header.addAll(
        List.of("check", "status", "value", "decimal", "flips", "note", "counterexample"));
    StringBuilder csv = new StringBuilder(row(header));
    for (SweepCell entry : grid.entries()) {
      String decimal = entry.number().map(number -> Numerals.decimal(number, DIGITS)).orElse("");
      String value =
          entry.value().isJsonArray()
              ? entry.value().toString()
              : entry.isBits() || decimal.isEmpty() ? decimal : entry.value().getAsString();
      List<String> fields = new ArrayList<>(entry.job().setting());
      fields.addAll(
          List.of(
              entry.name(),
              entry.status().toString(),
              value,
              decimal,
              String.join(" ", grid.flips(entry)),
              entry.remarks().collect(Collectors.joining(" ")),
              entry.counterexample()));
      csv.append(row(fields));
    }
    return csv.toString();
  }

  private static String row(List<String> fields) {
    return fields.stream().map(SweepCsv::field).collect(Collectors.joining(",", "", "\r\n"));
  }

  /** An apostrophe keeps a spreadsheet from running text as a formula. */
  private static String field(String text) {
    String safe =
        FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
    return safe.chars().anyMatch(letter -> ",;\"\r\n\t".indexOf(letter) >= 0)
        ? '"' + safe.replace("\"", "\"\"") + '"'
        : safe;
  }
}
