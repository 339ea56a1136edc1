package roundtable.internal.syntax.parse;

/** A word, number or symbol. The text is its plain spelling; the offsets are the source's. */
public record Token(Kind kind, String text, int start, int end, boolean startsLine) {
  enum Kind {
    NAME,
    NUMBER,
    SYMBOL,
    /** A title in quotes, in a question. */
    QUOTED,
    /** Characters in a question that the language has no use for. */
    UNKNOWN,
    END
  }

  public boolean is(String spelling) {
    return text.equals(spelling);
  }

  public boolean isName() {
    return kind == Kind.NAME;
  }

  boolean startsExpression() {
    return isName()
        || kind == Kind.NUMBER
        || is("(")
        || is("{")
        || is("[")
        || is("!")
        || is("<<")
        || is("-")
        || is("???");
  }
}
