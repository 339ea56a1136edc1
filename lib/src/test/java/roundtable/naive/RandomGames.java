package roundtable.naive;

import java.util.SplittableRandom;

/** Small games of two agents and an environment, and formulas of ATL, CTL* and O about them. */
public final class RandomGames {
  private final SplittableRandom random;

  public RandomGames(long seed) {
    this.random = new SplittableRandom(seed);
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  /**
   * The agents are named like the path quantifiers. All variables matter, since one agent sees
   * them.
   */
  public String model() {
    StringBuilder text =
        new StringBuilder("horizon 0\nvar s: 0..2" + pick(" = 0", " = 0", "") + "\n")
            .append("var a: bool = false\nvar b: 0..2 = 0\n")
            .append(pick("var c: bool = false\n", "var c: bool\n", "fresh c: bool\n"));
    boolean writable = !text.toString().contains("fresh");
    text.append("agent A { sees a, here = s == 1, hint = " + pick("s == 0", "c"))
        .append("\n  def RedStates = " + fact() + "\n  while true { ")
        .append(
            pick(
                "a := any",
                "a := any",
                "a := any(a, here)",
                "a := chance(1/2)",
                "if here || hint { a := any } else { a := !a }"))
        .append(" } }\nagent E { sees s, b\n  while true { ")
        .append(
            pick(
                "b := any",
                "b := any(0, s)",
                "b := any(d in 0..2 where d != s)",
                "step { b := any(0, 1)  b := any(b, 2) }",
                "skip"))
        .append(" } }\nagent Watcher { sees s, a, b, c }\nenvironment {\n");
    for (int s = 0; s < 3; s++) {
      text.append("  %sif s == %d { s := %s }\n".formatted(s == 0 ? "" : "else ", s, outcome()));
    }
    text.append(writable ? pick("", "c := any", "c := a", "c := c || s == 2") : "").append("}\n");
    for (int count = random.nextInt(-2, 3); count > 0; count--) {
      text.append("fair " + fact() + "\n");
    }
    return text.toString();
  }

  private String outcome() {
    String decided =
        "%s ? %d : %s"
            .formatted(
                pick("a", "!a", "b == 1", "a == c", "a == (b == 0)"),
                random.nextInt(3),
                pick("0", "1", "2", "b", "s"));
    return random.nextInt(4) == 0 ? "any(" + decided + ", " + random.nextInt(3) + ")" : decided;
  }

  public String fact() {
    return pick(
        "s == 0",
        "s == 1",
        "s == 2",
        "s != 0",
        "s != 1",
        "s != 2",
        "a",
        "!a",
        "b == 1",
        "b != 0",
        "c",
        "(a || s == 1)");
  }

  public String group() {
    return pick("A", "A", "E", "A, E", "A, E", "", "Watcher");
  }

  public String state(int depth) {
    if (depth == 0) {
      return fact();
    }
    return switch (random.nextInt(9)) {
      case 0, 1, 2 -> "<<%s>> %s(%s)".formatted(group(), pick("X", "F", "G"), state(depth - 1));
      case 3 -> "<<%s>> U(%s, %s)".formatted(group(), fact(), state(depth - 1));
      case 4, 5 -> pick("A(", "E(") + path(2, depth - 1) + ")";
      case 6 -> pick("K(A, ", "K(E, ", "O(A, ", "AG(", "EX(", "!(") + state(depth - 1) + ")";
      default -> "(" + fact() + pick(" -> ", " && ", " || ") + state(depth) + ")";
    };
  }

  /** It starts with an operator of time, and has at most three. */
  public String path(int depth, int nesting) {
    String operand = depth > 1 && random.nextBoolean() ? path(1, 0) : state(nesting);
    String rest =
        depth > 1 && random.nextBoolean() ? pick(" -> ", " && ", " || ", " <-> ") + path(1, 0) : "";
    return pick("X(", "F(", "G(", "!G(", "U(" + fact() + ", ") + operand + ")" + rest;
  }
}
