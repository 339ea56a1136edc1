package roundtable.internal.syntax.text;

import java.text.Normalizer;
import java.util.Arrays;

/**
 * A text with typography undone: mathematical symbols, ligatures and unusual spaces are spelt in
 * ASCII, and invisible characters are gone. It remembers where each character came from.
 */
public final class Typography {
  private final String original;
  private final String text;

  /** Empty when nothing was changed. */
  private int[] origins = new int[0];

  public Typography(String original) {
    this.original = original;
    this.text = isAscii(original) ? original : simplify();
  }

  public String text() {
    return text;
  }

  /** Where the character at {@code index} starts in the original. */
  public int start(int index) {
    if (index >= text.length()) {
      return original.length();
    }
    return origins.length == 0 ? index : origins[index];
  }

  /** Where the character before {@code index} ends in the original. */
  public int end(int index) {
    int last = start(index - 1);
    return last + Character.charCount(original.codePointAt(last));
  }

  public static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  private String simplify() {
    StringBuilder plain = new StringBuilder(original.length());
    origins = new int[original.length()];
    for (int i = 0; i < original.length(); ) {
      int c = original.codePointAt(i);
      int from = plain.length();
      if (c < 0x80) {
        plain.append((char) c);
      } else {
        plain.append(spelling(c));
      }
      if (plain.length() > origins.length) {
        origins = Arrays.copyOf(origins, plain.length() * 3 / 2);
      }
      Arrays.fill(origins, from, plain.length(), i);
      i += Character.charCount(c);
    }
    return plain.toString();
  }

  private static String spelling(int c) {
    return switch (c) {
      case '∧', '⋀' -> "&&";
      case '∨', '⋁', '‖', '∥' -> "||";
      case '∣' -> "|";
      case '¬', '￢' -> "!";
      case '⊕', '⊻', '⨁', 'ˆ' -> "^";
      case '⇒', '→', '⟹', '⟶' -> "->";
      case '⇔', '↔', '⟺', '⟷' -> "<->";
      case '≠' -> "!=";
      case '≤', '⩽', '≦' -> "<=";
      case '≥', '⩾', '≧' -> ">=";
      case '−', '‐', '‑', '‒', '–', '—' -> "-";
      case '×', '·', '⋅', '∗' -> "*";
      case '∕', '⁄' -> "/";
      case '⟪', '《', '«' -> "<<";
      case '⟫', '》', '»' -> ">>";
      case '⟨', '〈' -> "<";
      case '⟩', '〉' -> ">";
      case '≔' -> ":=";
      case '∶' -> ":";
      case '…', '‥' -> "..";
      case '∈', '∊' -> " in ";
      case '⊤' -> " true ";
      case '⊥' -> " false ";
      case 0x2028, 0x2029 -> "\n";
      case 0x85 -> " ";
      default -> {
        if (Character.getType(c) == Character.FORMAT || (c >= 0xFE00 && c <= 0xFE0F)) {
          yield "";
        }
        if (Character.isSpaceChar(c)) {
          yield " ";
        }
        String same = Character.toString(c);
        yield isTypeface(c) ? Normalizer.normalize(same, Normalizer.Form.NFKC) : same;
      }
    };
  }

  /** Ligatures, full-width forms and the italic and bold letters of typeset mathematics. */
  private static boolean isTypeface(int c) {
    return (c >= 0xFB00 && c <= 0xFB06)
        || (c >= 0xFF01 && c <= 0xFF5E)
        || (c >= 0x1D400 && c <= 0x1D7FF)
        || c == 'ℎ';
  }
}
