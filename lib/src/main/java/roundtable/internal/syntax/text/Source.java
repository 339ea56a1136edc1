package roundtable.internal.syntax.text;

/** A text, with the name that error messages give it. */
public record Source(String name, String text) {
  public static boolean isLineEnd(char c) {
    return c == '\n' || c == '\r';
  }

  public static InputError tooLong(String name) {
    return new InputError(
        null,
        name + " is longer than the limit of " + SyntaxLimits.TEXT_LENGTH + " characters.",
        "Families of agents, for and def say in a few lines what is repeated.");
  }
}
