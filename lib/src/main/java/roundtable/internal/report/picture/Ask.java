package roundtable.internal.report.picture;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import roundtable.internal.syntax.text.InputError;

/**
 * {@code [at T:] AGENT [about e1, e2] [at T] [where ψ]}, taken apart.
 *
 * @param run the time and the condition, as a trace takes them
 */
public record Ask(String agent, String about, String run) {
  /** A keyword stands first or after an operand, where a name of the user's own cannot. */
  private static final Pattern PART =
      Pattern.compile(
          "[(\\[{]|[)\\]}]|:|(?:^\\s*+|(?<=[\\p{L}\\p{N}_)\\]}])\\s++)(about|at|where)(?![\\p{L}\\p{N}_])");

  public static Ask parse(String text, String example) {
    Map<String, String> parts = new HashMap<>();
    String part = "";
    int start = 0;
    int depth = 0;
    for (Matcher next = PART.matcher(text); !part.equals("where") && next.find(); ) {
      String found = next.group(1) != null ? next.group(1) : next.group();
      depth += "([{".contains(found) ? 1 : ")]}".contains(found) ? -1 : 0;
      String so = text.substring(start, next.start());
      boolean keyword = next.group(1) != null && (!so.isBlank() || start == 0);
      if (depth == 0 && (keyword || (found.equals(":") && part.equals("at")))) {
        put(parts, part, so, example);
        part = keyword ? found : "";
        start = next.end();
      }
    }
    put(parts, part, text.substring(start), example);
    if (!parts.containsKey("")) {
      throw new InputError(null, "Say which agent is meant.", "Write, for example: " + example);
    }
    String time = parts.containsKey("at") ? "at " + parts.get("at") : "";
    String condition = parts.containsKey("where") ? " where " + parts.get("where") : "";
    return new Ask(
        parts.getOrDefault("", ""), parts.getOrDefault("about", ""), (time + condition).strip());
  }

  private static void put(Map<String, String> parts, String part, String text, String example) {
    if (text.isBlank() ? !part.isEmpty() : parts.put(part, text.strip()) != null) {
      throw new InputError(
          null,
          text.isBlank()
              ? "Something must follow " + part + "."
              : "Cannot place " + text.strip() + ".",
          "Write, for example: " + example);
    }
  }
}
