package roundtable.kernel.cell;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The comments that may stand above a cell's code, such as Quarto's options. */
public final class Comments {
  private static final Pattern LEADING =
      Pattern.compile("(?:[\\s\\h\\uFEFF]++|//[^\\n\\r]*+|(?s:/\\*.*?\\*/))*+");

  private Comments() {}

  /** The offset of the first thing that is neither blank nor a comment. */
  public static int skip(String code) {
    Matcher leading = LEADING.matcher(code);
    return leading.lookingAt() ? leading.end() : 0;
  }
}
