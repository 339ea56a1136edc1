package roundtable.internal.frontend;

/**
 * The bytes that a reader charges to the budget for each thing that it makes, up to and including
 * its printed text. A translation can be thousands of times as large as its file, as when many
 * agents share a long protocol. The figures err on the high side, so that the heap never fills.
 */
public final class ImportSizes {
  /** One operand or operator. */
  public static final int EXPRESSION = 150;

  /** A name, with its declaration. */
  public static final int NAME = 600;

  /** A place in one agent's program. */
  public static final int PLACE = 150;

  /** A statement of one agent, with the test and the update of its place. */
  public static final int STATEMENT = 2000;

  private ImportSizes() {}
}
