package roundtable.internal.syntax.text;

/** A text, with the name that error messages give it. */
public record Source(String name, String text) {}
