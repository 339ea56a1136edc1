package roundtable.internal.syntax.ast;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names that the language provides. Every other list of operators derives from this table. A
 * user's own name hides a built-in, so the parser treats these as plain names.
 */
public enum Builtin {
  K("K", Kind.KNOWLEDGE, 1, 2, "K(agent, φ)"),
  KW("KW", Kind.KNOWLEDGE, 1, 2, "KW(agent, e)"),
  EK("EK", Kind.KNOWLEDGE, 2, 2, "EK(group, φ)"),
  CK("CK", Kind.KNOWLEDGE, 2, 2, "CK(group, φ)"),
  DK("DK", Kind.KNOWLEDGE, 2, 2, "DK(group, φ)"),
  PR("Pr", Kind.KNOWLEDGE, 1, 2, "Pr(agent, φ)"),
  X("X", Kind.FUTURE, 1, 2, "X(φ) or X(k, φ)"),
  G("G", Kind.FUTURE, 1, 1, "G(φ)"),
  F("F", Kind.FUTURE, 1, 1, "F(φ)"),
  U("U", Kind.FUTURE, 2, 2, "U(φ, ψ)"),
  PREV("prev", Kind.PAST, 1, 1, "prev(φ)"),
  INITIALLY("initially", Kind.PAST, 1, 1, "initially(φ)"),
  AX("AX", Kind.BRANCHING, 1, 1, "AX(φ)"),
  EX("EX", Kind.BRANCHING, 1, 1, "EX(φ)"),
  AG("AG", Kind.BRANCHING, 1, 1, "AG(φ)"),
  EG("EG", Kind.BRANCHING, 1, 1, "EG(φ)"),
  AF("AF", Kind.BRANCHING, 1, 1, "AF(φ)"),
  EF("EF", Kind.BRANCHING, 1, 1, "EF(φ)"),
  AU("AU", Kind.BRANCHING, 2, 2, "AU(φ, ψ)"),
  EU("EU", Kind.BRANCHING, 2, 2, "EU(φ, ψ)"),
  MIN("min", Kind.ARITHMETIC, 1, Integer.MAX_VALUE, "min(a, b, …)"),
  MAX("max", Kind.ARITHMETIC, 1, Integer.MAX_VALUE, "max(a, b, …)"),
  TIME("time", Kind.CLOCK, 0, 0, "time"),
  END("end", Kind.CLOCK, 0, 0, "end"),
  ANY("any", Kind.DRAW, 1, Integer.MAX_VALUE, "any, or any(a, b, …)"),
  CHANCE("chance", Kind.DRAW, 1, 1, "chance(p)"),
  VALUES("values", Kind.QUERY, 1, Integer.MAX_VALUE, "values(e1, e2, … where φ)"),
  LEAK("leak", Kind.QUERY, 2, 2, "leak(agent, e)");

  /** What a built-in speaks of, which decides where it may stand and under which semantics. */
  public enum Kind {
    /** What agents know or find likely. */
    KNOWLEDGE,
    /** Later times of the same run. */
    FUTURE,
    /** Earlier times of the same run. */
    PAST,
    /** The paths from a state, as in CTL. It needs the observational semantics. */
    BRANCHING,
    ARITHMETIC,
    /** A time, written without arguments. */
    CLOCK,
    /** A free or random value: the whole right side of {@code :=}, or an initial value. */
    DRAW,
    /** The whole body of a query. */
    QUERY
  }

  private static final Map<String, Builtin> BY_SPELLING = new LinkedHashMap<>();

  static {
    for (Builtin builtin : values()) {
      BY_SPELLING.put(builtin.spelling, builtin);
    }
  }

  private final String spelling;
  private final Kind kind;
  private final int fewestArguments;
  private final int mostArguments;
  private final String form;

  Builtin(String spelling, Kind kind, int fewestArguments, int mostArguments, String form) {
    this.spelling = spelling;
    this.kind = kind;
    this.fewestArguments = fewestArguments;
    this.mostArguments = mostArguments;
    this.form = form;
  }

  /** The built-in with this spelling, whether or not a model hides it. */
  public static @Nullable Builtin named(String spelling) {
    return BY_SPELLING.get(spelling);
  }

  public static List<String> spellings() {
    return List.copyOf(BY_SPELLING.keySet());
  }

  public Kind kind() {
    return kind;
  }

  public boolean takes(int arguments) {
    return arguments >= fewestArguments && arguments <= mostArguments;
  }

  /** How a call is written, for error messages. */
  public String form() {
    return form;
  }

  /** Its spelling. */
  @Override
  public String toString() {
    return spelling;
  }
}
