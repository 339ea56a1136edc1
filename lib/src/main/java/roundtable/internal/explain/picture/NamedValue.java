package roundtable.internal.explain.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A named value, as text. */
public record NamedValue(String name, String value) {
  /** The name without its last subscripts. */
  String array() {
    int end = name.length();
    while (end > 0 && name.charAt(end - 1) == ']' && name.lastIndexOf('[', end - 1) > 0) {
      end = name.lastIndexOf('[', end - 1);
    }
    String array = name.substring(0, end);
    // An expression such as "a ^ b[1]" is no element of an array.
    return array.contains(" ") ? name : array;
  }

  /** Joins the neighbours that are of one array, as in "said[1..3] = 0 1 0". */
  public static List<NamedValue> joined(List<NamedValue> readings) {
    List<NamedValue> joined = new ArrayList<>();
    for (int first = 0, next = 0; first < readings.size(); first = next) {
      NamedValue head = readings.get(first);
      do {
        next++;
      } while (next < readings.size() && readings.get(next).array().equals(head.array()));
      List<NamedValue> run = readings.subList(first, next);
      joined.add(
          new NamedValue(
              head.array() + subscripts(run),
              run.stream().map(NamedValue::value).collect(Collectors.joining(" "))));
    }
    return joined;
  }

  /** As in "[1..4]", "[1,3]" or "[1][2],[1][3]". */
  private static String subscripts(List<NamedValue> run) {
    List<String> all = run.stream().map(one -> one.name.substring(one.array().length())).toList();
    if (all.size() == 1 || !all.stream().allMatch(one -> one.matches("\\[-?\\d{1,18}]"))) {
      return String.join(",", all);
    }
    List<Long> indices =
        all.stream().map(one -> Long.valueOf(one.substring(1, one.length() - 1))).toList();
    List<String> ranges = new ArrayList<>();
    for (int first = 0, last = 0; first < indices.size(); first = ++last) {
      while (last + 1 < indices.size() && indices.get(last + 1) == indices.get(last) + 1) {
        last++;
      }
      String between = last == first + 1 ? "," : "..";
      ranges.add(indices.get(first) + (last == first ? "" : between + indices.get(last)));
    }
    return "[" + String.join(",", ranges) + "]";
  }

  public static List<String> lines(List<NamedValue> readings) {
    return joined(readings).stream().map(NamedValue::toString).toList();
  }

  public static String line(List<NamedValue> readings) {
    return String.join(", ", lines(readings));
  }

  @Override
  public String toString() {
    return (name.matches(".*[=<>].*") ? "(" + name + ")" : name) + " = " + value;
  }
}
