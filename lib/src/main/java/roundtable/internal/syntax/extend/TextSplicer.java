package roundtable.internal.syntax.extend;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.parse.Lexer;
import roundtable.internal.syntax.parse.Token;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/** Copies pieces of one text into another, with the comments that belong to them. */
final class TextSplicer {
  private record Edit(int start, int end, String text) {}

  private final Layout base;
  private final Layout changes;
  private final List<Edit> edits = new ArrayList<>();

  TextSplicer(Source base, Source changes) {
    this.base = new Layout(base);
    this.changes = new Layout(changes);
  }

  /** A piece of the changes, with the comments above it and the one after it on its line. */
  String piece(Span span) {
    return changes.text.substring(changes.commentStart(span.start()), span.end())
        + changes.commentAfter(span.end());
  }

  /** The piece that an item of a {@code sees} list makes when it stands alone. */
  String observation(Sees sees) {
    Span span = sees.span();
    return sees instanceof Sees.For
        ? piece(span)
        : "sees " + span.text() + changes.commentAfter(span.end());
  }

  void replace(Span old, String piece) {
    int next = old.end();
    boolean lineGoesOn = next < base.text.length() && !Source.isLineEnd(base.text.charAt(next));
    boolean spaced = !lineGoesOn || Character.isWhitespace(base.text.charAt(next));
    String separator = lineGoesOn && piece.contains("//") ? "\n" : spaced ? "" : " ";
    edits.add(new Edit(old.start(), old.end(), piece + separator));
  }

  /** Gives an agent of the base the binders that it has in the changes. */
  void replaceFamily(Span old, Span agent) {
    int[] from = changes.brackets(agent);
    int[] to = base.brackets(old);
    edits.add(new Edit(to[0], to[1], changes.text.substring(from[0], from[1])));
  }

  void insertBefore(Span anchor, String indent, String piece) {
    int place = base.commentStart(anchor.start());
    edits.add(new Edit(place, place, piece + "\n" + indent));
  }

  /** Puts a piece last in a block. */
  void insertInside(Span block, String piece) {
    int brace = block.end() - 1;
    boolean first = edits.isEmpty() || edits.get(edits.size() - 1).start != brace;
    boolean newLine = first && !Source.isLineEnd(base.text.charAt(brace - 1));
    edits.add(new Edit(brace, brace, (newLine ? "\n  " : "  ") + piece + "\n"));
  }

  void append(String piece) {
    int end = base.text.length();
    edits.add(new Edit(end, end, "\n" + piece + "\n"));
  }

  String result() {
    edits.sort(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end));
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Edit edit : edits) {
      text.append(base.text, copied, edit.start).append(edit.text);
      copied = edit.end;
    }
    return text.append(base.text, copied, base.text.length()).toString();
  }

  /** Finds comments in the gaps between tokens, where there is nothing else. */
  private static final class Layout {
    final String text;
    final List<Token> tokens;

    Layout(Source source) {
      text = source.text();
      tokens = Lexer.tokens(source);
    }

    /** The first token that starts at or after an offset. */
    int tokenAt(int offset) {
      int low = 0;
      for (int high = tokens.size() - 1; low < high; ) {
        int middle = (low + high) >>> 1;
        if (tokens.get(middle).start() < offset) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }

    int commentStart(int start) {
      int index = tokenAt(start);
      int place = index == 0 ? 0 : tokens.get(index - 1).end();
      place += index == 0 ? 0 : lineComment(place).length();
      while (place < start && Character.isWhitespace(text.charAt(place))) {
        place++;
      }
      return place;
    }

    String commentAfter(int end) {
      Token next = tokens.get(tokenAt(end));
      return lineComment(next.is(";") ? next.end() : end);
    }

    private String lineComment(int from) {
      int end = from;
      while (text.startsWith(" ", end) || text.startsWith("\t", end)) {
        end++;
      }
      if (!text.startsWith("//", end)) {
        return "";
      }
      int next = tokenAt(from);
      int limit = next == tokens.size() - 1 ? text.length() : tokens.get(next).start();
      while (end < limit && !Source.isLineEnd(text.charAt(end))) {
        end++;
      }
      return text.substring(from, end);
    }

    /** The offsets of a family's brackets, the second exclusive. */
    int[] brackets(Span agent) {
      int first = tokenAt(agent.start()) + 2;
      int last = first;
      for (int open = 1; open > 0; ) {
        last++;
        open += tokens.get(last).is("[") ? 1 : tokens.get(last).is("]") ? -1 : 0;
      }
      return new int[] {tokens.get(first).start(), tokens.get(last).end()};
    }
  }
}
