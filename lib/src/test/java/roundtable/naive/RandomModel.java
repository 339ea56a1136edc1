package roundtable.naive;

/** A generated model, and the semantics that it is meant for. */
public record RandomModel(long seed, RandomModels.Profile profile, Views views, String text) {
  /**
   * Whether the order of runs settles which is smallest. Fresh values come last in it, so they may
   * decide the options of an earlier draw, or whether it is made. The order does not say what value
   * a draw has that is not made, and the engine and {@link RunOrder} differ in that.
   */
  public boolean hasDefiniteOrder() {
    return !text.contains("fresh ") || !(text.contains(":= any(") || text.contains(":= shuffle("));
  }

  public NaiveModel naive() {
    return NaiveModel.of(text, views);
  }

  @Override
  public String toString() {
    return "// seed " + seed + ", " + profile + ", " + views.word() + "\n" + text;
  }
}
