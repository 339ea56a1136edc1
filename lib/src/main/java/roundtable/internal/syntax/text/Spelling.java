package roundtable.internal.syntax.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a mistyped one was meant to be. */
public final class Spelling {
  private static final int MOST_EDITS = 3;

  private Spelling() {}

  /**
   * The nearest other name, if one is near enough: one edit for every three characters. Case costs
   * nothing, and a tie goes to the name that sorts first.
   */
  public static Optional<String> closest(String typo, Collection<String> names) {
    String folded = typo.toLowerCase(Locale.ROOT);
    String best = null;
    int least = Integer.MAX_VALUE;
    for (String name : names) {
      int allowed = Math.min(MOST_EDITS, Math.max(typo.length(), name.length()) / 3);
      // Translations mark the names that they add for their own use with an underscore.
      boolean hidden = name.startsWith("_") && !typo.startsWith("_");
      if (hidden || name.equals(typo) || Math.abs(name.length() - typo.length()) > allowed) {
        continue;
      }
      int edits = distance(folded, name.toLowerCase(Locale.ROOT));
      if (edits <= allowed
          && (best == null || edits < least || (edits == least && name.compareTo(best) < 0))) {
        best = name;
        least = edits;
      }
    }
    return Optional.ofNullable(best);
  }

  /** "Did you mean …?", or else the other hint. */
  public static String hint(String typo, Collection<String> names, String otherwise) {
    return closest(typo, names).map(name -> "Did you mean " + name + "?").orElse(otherwise);
  }

  /** Insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] rows = new int[3][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      int[] row = rows[i % 3];
      int[] above = rows[(i + 2) % 3];
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          row[j] = i + j;
          continue;
        }
        int replace = above[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(replace, 1 + Math.min(above[j], row[j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], 1 + rows[(i + 1) % 3][j - 2]);
        }
      }
    }
    return rows[a.length() % 3][b.length()];
  }
}
