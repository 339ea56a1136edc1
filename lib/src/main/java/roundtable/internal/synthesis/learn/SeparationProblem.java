package roundtable.internal.synthesis.learn;

/** A problem for the search: the rows on which a formula must be true, and those for false. */
record SeparationProblem(RowSet yes, RowSet no) {
  RowSet all() {
    return yes.or(no);
  }

  /** Whether a constant does it. */
  boolean isSolved() {
    return yes.isEmpty() || no.isEmpty();
  }

  /** Whether it has rows both inside and outside the set. */
  boolean isSplitBy(RowSet rows) {
    RowSet all = all();
    return all.meets(rows, true) && all.meets(rows, false);
  }

  SeparationProblem flipped() {
    return new SeparationProblem(no, yes);
  }

  SeparationProblem side(RowSet rows, boolean inside) {
    return new SeparationProblem(yes.side(rows, inside), no.side(rows, inside));
  }

  /** What the other operand of an exclusive or must do. */
  SeparationProblem xor(RowSet rows) {
    return new SeparationProblem(
        yes.minus(rows).or(no.and(rows)), no.minus(rows).or(yes.and(rows)));
  }

  /** Returns the information, in nats, that it takes to say which rows are which. */
  double entropy() {
    return entropy(yes.size(), no.size());
  }

  static double entropy(int yes, int no) {
    double all = (double) yes + no;
    return yes == 0 || no == 0
        ? 0
        : yes * StrictMath.log(all / yes) + no * StrictMath.log(all / no);
  }
}
