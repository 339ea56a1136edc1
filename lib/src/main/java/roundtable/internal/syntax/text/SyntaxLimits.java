package roundtable.internal.syntax.text;

/** How large a text may be. Each limit is far above real use, and keeps time and memory bounded. */
public final class SyntaxLimits {
  /** Characters in one text. */
  public static final int TEXT_LENGTH = 1_000_000;

  /** Bytes in one file: enough for the longest text in any encoding. */
  public static final int FILE_BYTES = 4 * TEXT_LENGTH + 4;

  /** Brackets, blocks and prefix operators inside one another. */
  public static final int NESTING = 200;

  /** Operators in one expression, and branches in one {@code if}. A tree can be this deep. */
  public static final int CHAIN_LENGTH = 100_000;

  /** Characters in one name or number. */
  public static final int TOKEN_LENGTH = 1_000;

  private SyntaxLimits() {}
}
