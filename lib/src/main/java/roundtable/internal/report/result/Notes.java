package roundtable.internal.report.result;

import java.util.List;
import roundtable.Note;
import roundtable.internal.check.Vacuity;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/**
 * The kinds of {@link Note} that checking raises, and how any note is shown. A new kind needs only
 * a method here, and a call of {@link CheckResult#noting(Note)}.
 */
public final class Notes {
  private static final int LONGEST_PREMISE = 120;

  private Notes() {}

  /**
   * A check was made at time 0 by default. The advice suits a model with or without a later end.
   */
  public static Note timeZero(boolean endsLater) {
    return new Note(
        "time-zero",
        "This is about time 0, when nothing has happened yet. Write "
            + (endsLater
                ? "\"at end\" to ask about the end"
                : "a time such as \"at 3\" to ask about a later one")
            + ", or \"at 0\" if you mean the start.");
  }

  public static Note vacuous(Vacuity.Finding finding) {
    String text = finding.text();
    if (text.codePointCount(0, text.length()) > LONGEST_PREMISE) {
      text = text.substring(0, text.offsetByCodePoints(0, LONGEST_PREMISE)) + "…";
    }
    return new Note(
        "vacuous",
        (finding.whole() ? "This" : "A part of this")
            + " holds vacuously: "
            + switch (finding.lack()) {
              case RUNS -> "no run lasts until its time.";
              case VALUES -> "there are no values for " + text + ".";
              case PREMISE -> "no run meets the premise " + text + ".";
              case PREMISES -> "no run meets the premise " + text + " along with those before it.";
            });
  }

  public static List<Block> blocks(List<Note> notes) {
    return notes.stream().map(note -> block("Note: ", note)).toList();
  }

  /** A note on some of the results that are shown. */
  public static Block on(String results, Note note) {
    return block("Note on " + results + ": ", note);
  }

  private static Block block(String lead, Note note) {
    return new Block.Paragraph(Phrase.of(lead, Phrase.Style.STRONG).text(note.text()));
  }
}
