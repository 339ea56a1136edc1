package roundtable.kernel.notebook;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import roundtable.kernel.wire.Json;

/**
 * Reads answers out of the text that release 1.0.0 stored, since it kept only a report's as data.
 * The words here are those of that release, and do not follow any later rewording.
 */
final class FirstReleaseText {
  private static final Pattern COLUMN = Pattern.compile("\\S++(?: \\S++)*+");

  private final List<String> paragraphs;
  private final JsonObject now;
  private final JsonObject answers = new JsonObject();

  private FirstReleaseText(String text, JsonObject now) {
    this.paragraphs = List.of(text.split("\n\n", -1));
    this.now = now;
  }

  /**
   * The answers in a text, labelled as in the record of the new output. Where the text rounds or
   * abbreviates the new value, that value is given. A text of another kind gives too few answers.
   */
  static JsonObject answers(String text, JsonObject newRecord) {
    FirstReleaseText reader = new FirstReleaseText(text, Json.object(newRecord, "answers"));
    switch (Json.string(newRecord, "kind", "")) {
      case "result" -> reader.now.keySet().forEach(reader::result);
      case "sweep" -> reader.sweep();
      case "belief" -> reader.belief();
      case "explanation" -> reader.explanation();
      case "predicate", "synthesis" -> reader.predicates();
      case "refinement" -> reader.refinement();
      case "difference" -> reader.difference();
      default -> {}
    }
    return reader.answers;
  }

  /** As in "odds: 1/2 = 0.5 (a note)". Possible values are in a table below. */
  private void result(String name) {
    if (!paragraph(0).startsWith(name + ": ")) {
      return;
    }
    String shown = paragraph(0).substring(name.length() + 2).split(" \\(|\n", -1)[0];
    boolean table = shown.matches("[1-9]\\d* possibilit\\w+");
    put(name, table ? tuples(rows(paragraph(1))) : shown);
  }

  /** The table has a row for each check and setting, unless the checks are its columns. */
  private void sweep() {
    String head = paragraph(1).lines().findFirst().orElse("");
    int divider = head.indexOf(" | ");
    List<MatchResult> columns =
        COLUMN.matcher(head.replaceFirst(" \\| ", "   ")).results().toList();
    // A sweep of one check names it above the table.
    String name =
        now.keySet().stream()
            .map(label -> label.substring(0, label.lastIndexOf(" with ")))
            .filter(check -> paragraph(0).contains(", " + check + ": "))
            .findFirst()
            .orElse("");
    for (String row : paragraph(1).lines().skip(1).toList()) {
      List<String> settings = new ArrayList<>();
      for (int i = 0; i < columns.size(); i++) {
        String title = columns.get(i).group();
        int start = columns.get(i).start();
        int end = i + 1 < columns.size() ? columns.get(i + 1).start() - 2 : Integer.MAX_VALUE;
        String cell = slice(row, start, end);
        if (start == 0 && title.equals("check")) {
          name = cell.isEmpty() ? name : cell;
        } else if (start < divider) {
          settings.add(title + " = " + cell);
        } else if (!cell.isEmpty()) {
          boolean axis = title.matches("\\S+ = .*");
          List<String> all = new ArrayList<>(settings);
          all.addAll(axis ? List.of(title) : List.of());
          put((axis ? name : title) + " with " + String.join(", ", all), cell);
        }
      }
    }
  }

  private void belief() {
    for (List<String> row : rows(paragraph(1))) {
      if (row.size() == 3) {
        String value = row.get(0).replace(" (this run)", "");
        answers.addProperty(value + " before", row.get(1));
        answers.addProperty(value + " after", row.get(2));
      }
    }
  }

  private void explanation() {
    if (paragraph(0).matches("(?s)(True|False) on this run.*")) {
      answers.addProperty("formula", paragraph(0).startsWith("True") ? "holds" : "fails");
    }
  }

  private void predicates() {
    for (String text : after(" is", " may as well be")) {
      answers.addProperty("predicate " + (answers.size() + 1), text);
    }
    for (List<String> row : rows(String.join("", after("── At larger sizes ──")))) {
      if (row.size() == 2 && !row.get(1).startsWith("–")) {
        answers.addProperty(
            row.get(0), row.get(1).replace("✓ all hold", "holds").replace("✗ wrong", "fails"));
      }
    }
  }

  private void refinement() {
    boolean holds = paragraph(0).startsWith("✓");
    answers.addProperty("guess", holds ? "holds" : "fails");
    if (!holds) {
      answers.addProperty("check", paragraph(0).replaceAll("^── | ──$", ""));
      after(" The guess becomes").forEach(text -> answers.addProperty("suggestion", text));
    }
  }

  private void difference() {
    List<String> conditions = new ArrayList<>(after(" exactly when"));
    if (paragraph(0).startsWith("The second holds wherever")) {
      conditions.add(0, "never");
    }
    conditions.addAll(List.of("never", "never"));
    answers.addProperty("only first", conditions.get(0));
    answers.addProperty("only second", conditions.get(1));
  }

  /** Adds a verdict or a value, without its sign, its flips and the decimal beside a fraction. */
  private void put(String label, String shown) {
    String bare = shown.replaceAll("^[✓✗–!] | [⇄=≈].*", "");
    JsonElement value = now.get(label);
    answers.add(label, value != null && shortens(bare, value) ? value : new JsonPrimitive(bare));
  }

  private static boolean shortens(String shown, JsonElement value) {
    if (value instanceof JsonArray array) {
      List<List<String>> rows =
          array.asList().stream()
              .map(row -> row.getAsJsonArray().asList().stream())
              .map(row -> row.map(JsonElement::getAsString).toList())
              .toList();
      return shown.equals(tuples(rows)) || shown.startsWith(array.size() + " possibilit");
    } else if (value.getAsJsonPrimitive().isNumber()) {
      // Bits have six significant digits in a sweep, and six decimals elsewhere.
      BigDecimal bits = value.getAsBigDecimal();
      return shown.equals(bits.setScale(6, RoundingMode.HALF_UP).toPlainString() + " bits")
          || shown.replaceFirst(" bits?$", "").equals(digits(bits.round(new MathContext(6))));
    } else if (value.getAsString().matches("\\d+/\\d+")) {
      String[] parts = value.getAsString().split("/", -1);
      BigDecimal odds =
          new BigDecimal(parts[0]).divide(new BigDecimal(parts[1]), new MathContext(4));
      return shown.replaceFirst("^[=≈] ", "").equals(digits(odds));
    }
    return false;
  }

  private static String digits(BigDecimal number) {
    BigDecimal bare = number.stripTrailingZeros();
    return bare.scale() < 0 ? bare.toPlainString() : bare.toString();
  }

  private static String tuples(List<List<String>> rows) {
    return rows.stream()
        .map(row -> row.size() == 1 ? row.get(0) : "(" + String.join(", ", row) + ")")
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private String paragraph(int index) {
    return index < paragraphs.size() ? paragraphs.get(index) : "";
  }

  /** Each paragraph that follows one with any of these endings. */
  private List<String> after(String... endings) {
    List<String> found = new ArrayList<>();
    for (int i = 1; i < paragraphs.size(); i++) {
      if (Arrays.stream(endings).anyMatch(paragraph(i - 1)::endsWith)) {
        found.add(paragraph(i));
      }
    }
    return found;
  }

  /** The rows below the heading of a table that has no empty cell. */
  private static List<List<String>> rows(String table) {
    return table.lines().skip(1).map(row -> List.of(row.split(" {2,}", -1))).toList();
  }

  /** Columns are aligned by code points. */
  private static String slice(String row, int start, int end) {
    int[] part = row.codePoints().limit(end).skip(start).toArray();
    return new String(part, 0, part.length).strip();
  }
}
