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
  K("K", Kind.KNOWLEDGE, 1, 2, "K(agent, φ)", Topic.KNOWS, "K(a, φ)"),
  KW("KW", Kind.KNOWLEDGE, 1, Integer.MAX_VALUE, "KW(agent, e)", Topic.KNOWS_VALUE, "KW(a, e, …)"),
  M("M", Kind.KNOWLEDGE, 1, 2, "M(agent, φ)", Topic.POSSIBLE, "M(a, φ)"),
  KNOWN("known", Kind.KNOWLEDGE, 1, 1, "known(e)", Topic.KNOWN, "known(e)"),
  EK("EK", Kind.KNOWLEDGE, 2, 2, "EK(group, φ)", Topic.GROUPS, "EK"),
  CK("CK", Kind.KNOWLEDGE, 2, 2, "CK(group, φ)", Topic.GROUPS, "CK"),
  DK("DK", Kind.KNOWLEDGE, 2, 2, "DK(group, φ)", Topic.GROUPS, "DK (G, φ)"),
  PR("Pr", Kind.KNOWLEDGE, 1, 2, "Pr(agent, φ)", Topic.PROBABILITY, "Pr(a, φ)   Pr(φ given ψ)"),
  X("X", Kind.FUTURE, 1, 2, "X(φ) or X(k, φ)", Topic.FUTURE, "X(φ)  X(k, φ)"),
  G("G", Kind.FUTURE, 1, 1, "G(φ)", Topic.FUTURE, "G(φ)"),
  F("F", Kind.FUTURE, 1, 1, "F(φ)", Topic.FUTURE, "F(φ)"),
  U("U", Kind.FUTURE, 2, 2, "U(φ, ψ)", Topic.FUTURE, "U(φ, ψ)"),
  PREV("prev", Kind.PAST, 1, 1, "prev(φ)", Topic.PAST, "prev(e)"),
  INITIALLY("initially", Kind.PAST, 1, 1, "initially(φ)", Topic.PAST, "initially(e)"),
  AX("AX", Kind.BRANCHING, 1, 1, "AX(φ)", Topic.BRANCHING, "AX"),
  EX("EX", Kind.BRANCHING, 1, 1, "EX(φ)", Topic.BRANCHING, "EX"),
  AG("AG", Kind.BRANCHING, 1, 1, "AG(φ)", Topic.BRANCHING, "AG"),
  EG("EG", Kind.BRANCHING, 1, 1, "EG(φ)", Topic.BRANCHING, "EG"),
  AF("AF", Kind.BRANCHING, 1, 1, "AF(φ)", Topic.BRANCHING, "AF"),
  EF("EF", Kind.BRANCHING, 1, 1, "EF(φ)", Topic.BRANCHING, "EF (φ)"),
  AU("AU", Kind.BRANCHING, 2, 2, "AU(φ, ψ)", Topic.BRANCHING, "AU"),
  EU("EU", Kind.BRANCHING, 2, 2, "EU(φ, ψ)", Topic.BRANCHING, "EU (φ, ψ)"),
  A("A", Kind.BEYOND_CTL, 1, 1, "A(φ)", Topic.PATHS, "A(φ)"),
  E("E", Kind.BEYOND_CTL, 1, 1, "E(φ)", Topic.PATHS, "E(φ)"),
  /** It has a syntax of its own. Its arguments are the group, and a call of X, G, F or U. */
  COALITION("<<", Kind.BEYOND_CTL, 2, 2, "<<group>> F(φ)", Topic.ABILITY, "<<a, b>> F(φ)"),
  O("O", Kind.BEYOND_CTL, 2, 2, "O(agent, φ)", Topic.OBLIGATION, "O(a, φ)"),
  MIN("min", Kind.ARITHMETIC, 1, Integer.MAX_VALUE, "min(a, b, …)", Topic.EXTREMES, "min(a, b)"),
  MAX("max", Kind.ARITHMETIC, 1, Integer.MAX_VALUE, "max(a, b, …)", Topic.EXTREMES, "max(a, b)"),
  POW("pow", Kind.ARITHMETIC, 2, 2, "pow(base, exponent)", Topic.EXTREMES, "pow(a, k)"),
  TIME("time", Kind.CLOCK, 0, 0, "time", Topic.PAST, "time"),
  END("end", Kind.CLOCK, 0, 0, "end", Topic.HORIZON, "horizon 10"),
  ANY(
      "any",
      Kind.DRAW,
      1,
      Integer.MAX_VALUE,
      "any, or any(a, b, …)",
      Topic.CHOICE,
      "x := any   any(1, 2)   any(1..6)   any(d in 1..6 where φ)"),
  CHANCE("chance", Kind.DRAW, 1, 1, "chance(p)", Topic.CHOICE, "chance(1/2)"),
  SHUFFLE("shuffle", Kind.DRAW, 1, 1, "shuffle(array)", Topic.SHUFFLE, "x := shuffle(array)"),
  VALUES(
      "values",
      Kind.QUERY,
      1,
      Integer.MAX_VALUE,
      "values(e1, e2, … where φ)",
      Topic.VALUES,
      "values(e1, e2 where φ)"),
  LEAK("leak", Kind.QUERY, 2, 2, "leak(agent, e)", Topic.LEAK, "leak(a, e)");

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
    /**
     * Endless paths, strategies and obligations. It needs the observational semantics. Agents are
     * often called A or E, so only a def with parameters hides one of these.
     */
    BEYOND_CTL,
    ARITHMETIC,
    /** A time, written without arguments. */
    CLOCK,
    /** A free or random value: the whole right side of {@code :=}, or an initial value. */
    DRAW,
    /** The whole body of a query. */
    QUERY
  }

  /** A line of help, which the usages of its built-ins share. The lines appear in this order. */
  public enum Topic {
    HORIZON(
        "Sets the time called \"end\", which is otherwise when all programs have finished.",
        "horizon 2 * n"),
    CHOICE("A free or random choice.", "arrived := any(sent, nothing)"),
    SHUFFLE("The array in a random order.", "var deck[1..n]: 1..n = shuffle([i in 1..n: i])"),
    EXTREMES("The least, the greatest, a power.", "level := min(level + 1, pow(2, n))"),
    KNOWS("Agent a knows φ. In a's own program: K(φ).", "K(Bob, card == 3)"),
    KNOWS_VALUE(
        "Agent a knows the value of each e. For a formula: a knows whether it is true.",
        "KW(Bob, month, day)"),
    POSSIBLE("Agent a considers φ possible.", "M(Bob, card == 3)"),
    KNOWN(
        "In a program: the value of e, which the agent must know.",
        "if KW(card) { said := known(card) }"),
    GROUPS(
        "Each of G knows φ; it is common knowledge; they would know it if they pooled what they saw.",
        "CK({Ann, Bob}, card != 1)"),
    FUTURE(
        "φ after one tick, or k; at all times up to end; at some time; until ψ.",
        "G(sent -> F(arrived))"),
    PAST("e a tick ago; e at time 0; the present time.", "time > 0 -> level >= prev(level)"),
    BRANCHING(
        "CTL: on all (A) or some (E) endless paths. Needs \"under observational\".",
        "AG(sent -> EF(arrived))"),
    PATHS("On all endless paths, or on some: LTL and CTL*.", "A(G(F(linkUp)) -> F(arrived))"),
    ABILITY("The agents can force it. Also with X, G and U: ATL.", "<<Ann, Bob>> F(won)"),
    OBLIGATION(
        "φ holds wherever a keeps its rules, that is, where its def RedStates is false.",
        "O(Ann, !late)"),
    PROBABILITY(
        "How likely a finds φ, to compare with a fraction. Without a, a query: the chance of φ.",
        "Pr(Bob, card == 3) >= 1/2"),
    VALUES(
        "A query: lists the values that are possible where φ is true.",
        "values(card where KW(Bob, card))"),
    LEAK("A query: how many bits a has learnt about e.", "leak(Eve, secret)");

    private final String meaning;
    private final String example;

    Topic(String meaning, String example) {
      this.meaning = meaning;
      this.example = example;
    }

    public String meaning() {
      return meaning;
    }

    public String example() {
      return example;
    }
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
  private final Topic topic;
  private final String usage;

  Builtin(
      String spelling,
      Kind kind,
      int fewestArguments,
      int mostArguments,
      String form,
      Topic topic,
      String usage) {
    this.spelling = spelling;
    this.kind = kind;
    this.fewestArguments = fewestArguments;
    this.mostArguments = mostArguments;
    this.form = form;
    this.topic = topic;
    this.usage = usage;
  }

  /** The built-in with this spelling, whether or not a model hides it. */
  public static @Nullable Builtin named(String spelling) {
    return BY_SPELLING.get(spelling);
  }

  /** Those that are names. */
  public static List<String> spellings() {
    return BY_SPELLING.keySet().stream().filter(word -> !word.equals(COALITION.spelling)).toList();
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

  public Topic topic() {
    return topic;
  }

  /** Its part of a line of help. A bare name shares the arguments of the next built-in there. */
  public String usage() {
    return usage;
  }

  /** Its spelling. */
  @Override
  public String toString() {
    return spelling;
  }
}
