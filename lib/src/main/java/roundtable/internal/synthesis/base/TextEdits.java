package roundtable.internal.synthesis.base;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.Span;

/** Changes to a text that leave the rest of it, comments included, as it is. */
public final class TextEdits {
  private record Edit(int start, int end, String text) {}

  public final String text;
  private final List<Edit> edits = new ArrayList<>();

  public TextEdits(String text) {
    this.text = text;
  }

  /** Insertions at one place come out in the order in which they were made. */
  public void insert(int place, String piece) {
    edits.add(new Edit(place, place, piece));
  }

  public void replace(Span span, String piece) {
    edits.add(new Edit(span.start(), span.end(), piece));
  }

  /** The blanks before this place, unless something else is on its line before it. */
  public @Nullable String indentAt(int place) {
    String before = text.substring(lineStart(place), place);
    return before.isBlank() ? before : null;
  }

  public int lineStart(int place) {
    return Math.max(text.lastIndexOf('\n', place - 1), text.lastIndexOf('\r', place - 1)) + 1;
  }

  /** What separates a new item from one that starts at this place. */
  public String separator(int place) {
    String indent = indentAt(place);
    return indent == null ? "; " : "\n" + indent;
  }

  /** Puts lines after a declaration, and after any comment on its line. */
  public void insertAfter(Span span, List<String> lines) {
    int end = span.end();
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    boolean alone = text.substring(span.end(), end).matches("\\s*;?\\s*(//.*)?");
    String indent = Objects.requireNonNullElse(indentAt(span.start()), "  ");
    for (String line : lines) {
      insert(alone ? end : span.end(), "\n" + indent + line);
    }
    if (!alone && !lines.isEmpty()) {
      insert(span.end(), "\n" + indent);
    }
  }

  public String result() {
    edits.sort(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end));
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Edit edit : edits) {
      // An edit inside a piece that is replaced goes with it.
      if (edit.start() >= copied) {
        result.append(text, copied, edit.start()).append(edit.text());
        copied = edit.end();
      }
    }
    return result.append(text, copied, text.length()).toString();
  }
}
