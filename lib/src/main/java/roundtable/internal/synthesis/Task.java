package roundtable.internal.synthesis;

/** The rows on which a formula must be true, and those on which it must be false. */
record Task(Rows yes, Rows no) {
  Rows all() {
    return yes.or(no);
  }

  Task flipped() {
    return new Task(no, yes);
  }

  Task side(Rows rows, boolean inside) {
    return new Task(yes.side(rows, inside), no.side(rows, inside));
  }

  /** What the other operand of an exclusive or must do. */
  Task xor(Rows rows) {
    return new Task(yes.minus(rows).or(no.and(rows)), no.minus(rows).or(yes.and(rows)));
  }

  /** The bits that it takes to say which rows are which. */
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
