package roundtable.kernel.shell;

import java.util.List;

/** An offset in the code of the cell with this execution count. */
record CellPosition(int cell, String code, int offset) {
  private static final int MAX_WIDTH = 160;

  CellPosition {
    offset = Math.max(0, Math.min(offset, code.length()));
  }

  CellPosition plus(long characters) {
    return new CellPosition(cell, code, (int) (offset + Math.max(0, characters)));
  }

  /** The start of a later line. */
  CellPosition down(int lines) {
    int start = offset;
    for (int i = 0; i < lines && code.indexOf('\n', start) >= 0; i++) {
      start = code.indexOf('\n', start) + 1;
    }
    return new CellPosition(cell, code, start);
  }

  /** The name of the place, as in "cell [3], line 2". */
  String label() {
    long line = code.chars().limit(offset).filter(c -> c == '\n').count() + 1;
    return "cell [" + cell + "], line " + line;
  }

  /** The place's line, or the part of a very long one that lies around it. */
  String line() {
    return code.substring(lineStart(), lineEnd()).stripTrailing();
  }

  /** The line and, under it, carets from here up to a later place. */
  List<String> underline(CellPosition end) {
    String before = code.substring(lineStart(), offset).replaceAll("[^\t]", " ");
    int width = code.codePointCount(offset, Math.max(offset, Math.min(end.offset, lineEnd())));
    return List.of("    " + line(), "    " + before + "^".repeat(Math.max(1, width)));
  }

  private int lineStart() {
    return Math.max(code.lastIndexOf('\n', offset - 1) + 1, offset - MAX_WIDTH);
  }

  private int lineEnd() {
    int end = code.indexOf('\n', offset);
    return Math.min(end < 0 ? code.length() : end, offset + MAX_WIDTH);
  }
}
