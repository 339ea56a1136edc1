package roundtable.internal.syntax.text;

/** The characters of a source from {@code start} up to but not including {@code end}. */
public record Span(Source source, int start, int end) {
  public String text() {
    return source.text().substring(start, end);
  }

  /** Counts from 1. */
  public int line() {
    String text = source.text();
    int line = 1;
    for (int i = 0; i < start; i++) {
      if (Source.isLineEnd(text.charAt(i)) && !text.startsWith("\r\n", i)) {
        line++;
      }
    }
    return line;
  }

  /** Counts code points, from 1. */
  public int column() {
    return 1 + source.text().codePointCount(lineStart(), start);
  }

  int lineStart() {
    int index = start;
    while (index > 0 && !Source.isLineEnd(source.text().charAt(index - 1))) {
      index--;
    }
    return index;
  }

  /** From the start of this span to the end of a later one in the same source. */
  public Span to(Span last) {
    return new Span(source, start, last.end);
  }

  @Override
  public String toString() {
    return source.name() + ":" + line() + ":" + column();
  }
}
