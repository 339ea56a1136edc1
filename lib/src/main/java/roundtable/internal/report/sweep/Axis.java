package roundtable.internal.report.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import roundtable.internal.syntax.text.InputError;

/** Something that a sweep varies, and its values as text. */
public record Axis(String name, List<String> values) {
  public static final int MAX_SETTINGS = 10_000;

  /** Every combination of values, the last axis changing fastest. */
  public static List<List<String>> combinations(List<Axis> axes) {
    List<List<String>> all = List.of(List.of());
    for (Axis axis : axes) {
      if ((long) all.size() * axis.values.size() > MAX_SETTINGS) {
        throw new InputError(
            null, "The sweep has more than 10,000 settings.", "Split it, or use fewer values.");
      }
      List<List<String>> longer = new ArrayList<>();
      for (List<String> start : all) {
        axis.values.forEach(
            value -> longer.add(Stream.concat(start.stream(), Stream.of(value)).toList()));
      }
      all = longer;
    }
    return all;
  }
}
