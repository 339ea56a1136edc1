package roundtable.internal.synthesis;

import java.util.SplittableRandom;

/** Random programs in which what is seen is soon overwritten, so that predicates need history. */
final class ForgetfulPrograms {
  private final SplittableRandom random;

  private ForgetfulPrograms(long seed) {
    random = new SplittableRandom(seed);
  }

  static String generate(long seed) {
    return new ForgetfulPrograms(seed).model();
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private String fact() {
    return pick("a", "!a", "b", "a ^ b", "a && !b", "x == 1", "x > 0", "a || x == 2");
  }

  private String test() {
    return pick(
        "K(" + fact() + ")",
        "!KW(" + pick("a", "b", "x") + ")",
        "Pr(" + fact() + ") > 1/2",
        "wire && K(" + fact() + ")",
        "(K(K(Sender, " + fact() + ")) || !own)");
  }

  private String statement(int depth) {
    return switch (random.nextInt(depth > 0 ? 9 : 5)) {
      case 0 -> "skip";
      case 1 -> "own := " + pick("any", "false", "!own");
      case 2 -> "out[i] := " + test();
      case 3 -> "level := " + pick(test() + " ? 2 : 1", "count(v in 0..1: K(x != v))");
      case 4 -> "step { own := wire; out[i] := " + test() + " }";
      case 5 -> "if " + test() + " { " + block(0, 2) + " }";
      case 6 ->
          "if " + test() + " { skip } else if " + test() + " { skip } else { " + block(0, 2) + " }";
      case 7 -> "for s in 1..2 {\n" + block(0, 2) + "\n}";
      default -> "while " + test() + " { " + block(0, 1) + " }";
    };
  }

  private String block(int depth, int most) {
    StringBuilder text = new StringBuilder(statement(depth));
    for (int more = random.nextInt(most); more > 0; more--) {
      text.append('\n').append(statement(depth));
    }
    return text.toString();
  }

  private String model() {
    return String.join(
        "\n",
        "horizon 5",
        "var a: bool  var b: bool = chance(1/3)  var x: 0..2",
        "var wire: bool = false  var bus[0..1]: 0..2 = 0  var out[1..2]: bool = false",
        "var judged: bool = false",
        "agent Sender { sees a, b, x",
        "  wire := " + fact(),
        "  step { wire := " + fact() + "; bus[a ? 1 : 0] := x }",
        "  step { wire := false; bus[0] := 0; bus[1] := 0 } }",
        "agent R[i in 1..2] {",
        "  sees wire, "
            + pick("bus", "bus[i - 1]", "total = bus[0] + bus[1]", "!(bus[0] == bus[1])", "out"),
        "  var own: bool = " + pick("false", "i == 1 && a"),
        "  var level: 0..2 = 0",
        "  skip; skip",
        block(1, 3),
        "}",
        pick("", "", "environment { judged := K(R[1], " + fact() + ") }"));
  }
}
