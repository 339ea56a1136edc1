package roundtable.internal.report.result;

import java.util.ArrayList;
import java.util.List;
import roundtable.Note;
import roundtable.internal.check.Abilities;
import roundtable.internal.check.Vacuity;
import roundtable.internal.engine.StrategyCaveats;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.report.explanation.Sentences;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.Span;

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
    String text = brief(finding.text());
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

  /** What the strategies behind a verdict rely on. */
  public static List<Note> onStrategies(Abilities abilities, boolean fair) {
    List<Note> notes = new ArrayList<>();
    for (StrategyCaveats caveats : abilities.caveats()) {
      if (!caveats.peeking().isEmpty()) {
        notes.add(
            new Note(
                "hidden-information",
                "The strategy that was found depends on what "
                    + Sentences.names(caveats.peeking())
                    + " cannot see. ATL allows that: it asks whether a way to win exists, and not whether the agents know how."));
      }
      if (caveats.byDefault()) {
        notes.add(
            fair
                ? new Note(
                    "unfair-win",
                    "The strategy that was found can win by leaving no fair path. As in MCMAS, that counts as a win, even if the goal is never reached.")
                : new Note(
                    "blocked-win",
                    "The strategy that was found can win by a move that has no successor. As in MCMAS, that counts as a win, even if the goal is never reached."));
      }
    }
    if (abilities.ignoresPathsThatEnd()) {
      notes.add(
          new Note(
              "paths-that-end",
              "LTL and CTL* speak of endless paths only, so the paths of this model that end in a deadlock do not count."));
    }
    return notes;
  }

  public static Note grouping(Expr formula) {
    return new Note(
        "grouping",
        "MCMAS groups this formula as "
            + Printer.expression(formula)
            + ", and so does Roundtable. Add parentheses if another grouping is meant.");
  }

  /** A chain of operators in a file of SMCDEL. */
  public static Note leftGrouping(Span chain) {
    return new Note(
        "grouping",
        "SMCDEL groups "
            + brief(chain.text().replaceAll("--.*", "").replaceAll("\\s+", " "))
            + " at line "
            + chain.line()
            + " from the left, and so does Roundtable: 1 | 2 & 3 is (1 | 2) & 3, and 1 -> 2 -> 3 is (1 -> 2) -> 3. Add parentheses to say which grouping is meant.");
  }

  public static Note emptyLaw() {
    return new Note(
        "empty-law",
        "No state meets the law, so every VALID? holds and every WHERE? lists nothing.");
  }

  public static Note outsideLaw() {
    return new Note(
        "outside-law",
        "The state after TRUE? does not meet the law. As in SMCDEL the formula is evaluated there all the same, and agents may then know what is false.");
  }

  private static String brief(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_PREMISE
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_PREMISE)) + "…";
  }

  /** A result was saved or expected as unsupported, in a logic that is now checked. */
  public static Note nowChecked(String logic) {
    return new Note(
        "now-checked",
        "This was taken to be unsupported, but " + logic + " is checked now, so it has a verdict.");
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
