package roundtable.internal.ir;

/** A term, and the time at which it is read. */
public record TimedTerm(Term term, int time) {
  // Written out, because linking the generated methods slows the start of a short process.
  @Override
  public boolean equals(Object other) {
    return other instanceof TimedTerm that && term.equals(that.term) && time == that.time;
  }

  @Override
  public int hashCode() {
    return term.hashCode() + time * 0x61C88647;
  }
}
