package roundtable.internal.synthesis;

import java.util.SplittableRandom;

/** Random programs over numbers, with odd params and types, and knowledge in every position. */
final class ArithmeticPrograms {
  private final SplittableRandom random;

  private ArithmeticPrograms(long seed) {
    random = new SplittableRandom(seed);
  }

  static String generate(long seed) {
    return new ArithmeticPrograms(seed).model();
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private String number() {
    return pick(
        "x[1]",
        "x[n]",
        "y",
        "sum(j in 1..n: x[j])",
        "x[1] * y",
        "x[1] - x[n]",
        "2 * x[n] + y",
        "count(j in 1..n: x[j] == y)",
        "max(x[1], y)",
        "y * 1000000000000",
        "total");
  }

  private String fact() {
    return pick(
        "(" + number() + ") % " + pick("c", "2", "(c + 1)", "-c") + " == " + pick("0", "1", "i"),
        number() + pick(" == ", " < ", " >= ") + number(),
        "x[i] == " + pick("0", "1", "c - 1"),
        "light == " + pick("red", "green"),
        "prev(wire) == wire");
  }

  private String test() {
    return pick(
        "K(" + fact() + ")",
        "K(" + fact() + ")",
        "!KW(" + number() + ")",
        "Pr(" + fact() + ") >= " + pick("1/c", "odds"),
        "CK(P, " + fact() + ")",
        "wire == 0 || K(K(P[1], " + fact() + "))");
  }

  private String statement() {
    return pick(
        "sure := " + test(),
        "sure := ??? implements " + pick(test(), fact()),
        "call[i] := " + test() + " ? 1 : 0",
        "call[i] := sum(v in 0..c - 1: K(x[i] == v) ? v : 0)",
        "marks[" + test() + " ? 0 : -1] := true",
        "call[i] := any(" + test() + " ? 1 : 0, 0)",
        "show says: sure  if " + test() + " { call[i] := 1 } else { skip; skip }",
        "for "
            + pick("r", "c_", "t")
            + " in 1..2 { step { sure := "
            + test()
            + "; show step: wire } }",
        "while " + test() + " { call[i] := (wire + 1) % c }");
  }

  private String model() {
    return String.join(
        "\n",
        pick(
            "param n = 2",
            "param n = 2",
            "param big = 100000000000000000000  param n = big div 50000000000000000000",
            "param top = 9223372036854775807  param n = top - 9223372036854775805",
            "param less = -1  param wide = true  param n = wide ? 1 - less : 1"),
        "param c = " + pick("2", "3", "3", "4") + "  param odds = 1/2",
        "horizon " + pick("2", "3", "n + 1"),
        "type Light = {red, green}",
        "var x[1..n]: 0..c - 1  var y: "
            + pick("-1..1", "0..1", "5..6")
            + "  var light: Light"
            + pick("", " = red"),
        "var call[1..n]: 0..c - 1 = 0  var wire: 0..c - 1 = 0",
        "def total = sum(j in 1..n: x[j]) + y",
        pick("", "", "init x[1] != x[n]"),
        "agent Dealer { sees x, y  wire := ("
            + number()
            + ") % c  "
            + pick("", "wire := 0", "wire := x[1]")
            + " }",
        "agent P[i in 1..n] {",
        "  sees wire, "
            + pick("call", "y", "light, y", "x[i] + y", "rest = total % c", "call, x[i] < y"),
        pick("", "  for j in i + 1..n { sees x[j] }", "  for j in 1..n where j != i { sees x[j] }"),
        "  var sure: bool = false  var marks[-1..0]: bool = false",
        "  skip",
        statement(),
        pick("", statement()),
        "}");
  }
}
