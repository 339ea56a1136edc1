package roundtable.internal.report.result;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.Note;
import roundtable.Semantics;
import roundtable.Verdict;
import roundtable.internal.check.Timing;
import roundtable.internal.report.explanation.RenderedExplanation;

/**
 * How one check, or one binding of a query, came out.
 *
 * @param remark what qualifies the verdict, or why there is none; often empty
 * @param notes warnings that it may answer another question than was meant
 * @param timing absent if nothing was evaluated
 * @param ownSemantics the semantics that an imported formula names for itself
 * @param counterexample present if the check fails, unless a limit was reached in finding it
 * @param answer present exactly if it is an answered query
 * @param strategy present if the check holds because a group can force something
 * @param logic the logic beyond CTL that an imported formula is in; mostly empty
 */
public record CheckResult(
    String name,
    Verdict verdict,
    String remark,
    List<Note> notes,
    @Nullable Timing timing,
    @Nullable Semantics ownSemantics,
    @Nullable Counterexample counterexample,
    @Nullable QueryAnswer answer,
    @Nullable Counterexample strategy,
    String logic) {
  /**
   * A counterexample or a strategy, with the semantics and horizon under which it was found. An
   * imported formula may have its own.
   */
  public record Counterexample(
      RenderedExplanation explanation, Semantics semantics, @Nullable Integer horizon) {}

  public static CheckResult unsupported(String name, String reason) {
    return new CheckResult(
        name, Verdict.UNSUPPORTED, reason, List.of(), null, null, null, null, null, "");
  }

  public static CheckResult decided(String name, Verdict verdict, @Nullable Timing timing) {
    return new CheckResult(name, verdict, "", List.of(), timing, null, null, null, null, "");
  }

  public static CheckResult answered(String name, QueryAnswer answer, Timing timing) {
    return new CheckResult(
        name, Verdict.ANSWERED, "", List.of(), timing, null, null, answer, null, "");
  }

  /** The time at which it was evaluated, if that is one number. */
  public @Nullable Integer time() {
    return timing == null ? null : timing.only();
  }

  /** Returns a copy with one more remark, unless it has no verdict. */
  public CheckResult noting(String more) {
    String all = remark.isEmpty() ? more : remark + "; " + more;
    return more.isEmpty() || verdict == Verdict.UNSUPPORTED
        ? this
        : new CheckResult(
            name,
            verdict,
            all,
            notes,
            timing,
            ownSemantics,
            counterexample,
            answer,
            strategy,
            logic);
  }

  /** Returns a copy with one more note. */
  public CheckResult noting(Note note) {
    return noting(List.of(note));
  }

  public CheckResult noting(List<Note> more) {
    List<Note> all = Stream.concat(notes.stream(), more.stream()).distinct().toList();
    return new CheckResult(
        name, verdict, remark, all, timing, ownSemantics, counterexample, answer, strategy, logic);
  }

  public CheckResult under(@Nullable Semantics own) {
    return new CheckResult(
        name, verdict, remark, notes, timing, own, counterexample, answer, strategy, logic);
  }

  public CheckResult shownBy(Counterexample found) {
    return new CheckResult(
        name, verdict, remark, notes, timing, ownSemantics, found, answer, strategy, logic);
  }

  public CheckResult wonBy(Counterexample found) {
    return new CheckResult(
        name, verdict, remark, notes, timing, ownSemantics, counterexample, answer, found, logic);
  }

  public CheckResult inLogic(String own) {
    return new CheckResult(
        name, verdict, remark, notes, timing, ownSemantics, counterexample, answer, strategy, own);
  }

  /** Whether it has a verdict in a logic for which release 1.0.0 said "unsupported". */
  public boolean wasUnsupported() {
    return !logic.isEmpty() && verdict != Verdict.UNSUPPORTED;
  }
}
