package roundtable.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Typical work, done to learn which classes belong in a {@link ClassArchive}. */
final class Rehearsal {
  private static final String MODEL =
      """
      param n = 3
      type Side = {heads, tails}
      var side: Side
      var payer: 0..n
      fresh coin[1..n]: bool
      var said[1..n]: bool = false
      def odd = parity(j in 1..n: said[j])
      agent C[i in 1..n] {
        sees said, coin[i], coin[i % n + 1]
        var paid: bool = payer == i
        var sure: bool = false
        show pays: paid
        if paid { said[i] := !coin[i] ^ coin[i % n + 1] } else { said[i] := coin[i] ^ coin[i % n + 1] }
        for s in 1..2 { sure := odd implements K(payer != 0) }
      }
      show result: odd
      spec holds(i in 1..n) at end: forall(j in 1..n where j != i: K(C[j], KW(C[i], payer == 0)))
      spec fails(i in 1..n) at end: count(j in 1..n: C[j].paid) >= 1 -> KW(C[i], payer)
      spec guess at 1: X(1, C[1].paid <-> !K(C[1], exists(j in 2..n: !C[j].paid)))
      query payers at end: values(payer where odd)
      """;

  static final List<String> CELLS =
      List.of(
          "%%model rehearsal\n" + MODEL,
          "%check",
          "%explain at end: K(C[1], payer == 2) where payer == 2",
          "%trace where payer == 1",
          "1 + 1",
          "record Pair(int a, String b) {} int twice(int x) { return 2 * x; }",
          "var pairs = Stream.of(1, 2).map(x -> new Pair(twice(x), \"\" + x)).toList();",
          "for (var pair : pairs) { System.out.println(pair); } display(pairs)",
          "rehearsal.with(\"n\", 4).check(\"holds\")",
          "1 / 0",
          "twise(1)");

  private static final String GUESS =
      """
      agent P[i in 1..3] {
        sees total = count(j in 1..3: P[j].card == 1)
        var card: 0..2
        var sure: bool = false
        sure := card == 1 implements K(exists(j in 1..3 where j != i: P[j].card == 1))
      }
      spec unsure(i in 1..3): G(P[i].card == 0 -> Pr(P[i], P[1].card > 0) >= 1/2)
      """;

  private static final String ISPL =
      """
      Agent Environment
        Obsvars: height : 0..3; end Obsvars
        Actions = {calm, gust};
        Protocol: Other : {calm, gust}; end Protocol
        Evolution:
          height = height + 1 if height < 3 and Kite.Action = pull and Action = gust;
          height = 0 if Kite.Action = rest;
        end Evolution
      end Agent
      Agent Kite
        Vars: line : {slack, taut}; end Vars
        Actions = {pull, rest};
        Protocol: line = slack : {pull}; Other : {pull, rest}; end Protocol
        Evolution: line = taut if Action = pull; line = slack if Action = rest; end Evolution
      end Agent
      Evaluation high if Environment.height = 3; end Evaluation
      InitStates Environment.height = 0 and Kite.line = slack; end InitStates
      Groups flyer = {Kite}; end Groups
      Formulae
        AG (high -> K(Kite, high)); AF high; <flyer>F high; <flyer>G !high; LTL G F high;
      end Formulae
      """;

  private static final String SMCDEL =
      """
      VARS 1,2,3
      LAW OR(1,2,3)
      OBS a: 2,3 b: 1,3
      VALID? [! ~(a knows whether 1)] b knows whether 2
      WHERE? <! 3> a knows that 1
      """;

  private Rehearsal() {}

  /** Checks a model in each of the common languages. */
  public static void main(String[] args) throws IOException {
    check(MODEL, ".rt");
    check(GUESS, ".rt");
    check(ISPL, ".ispl");
    check(SMCDEL, ".smcdel");
    System.exit(0);
  }

  private static void check(String text, String suffix) throws IOException {
    Path file = Files.writeString(Files.createTempFile("roundtable-", suffix), text);
    try {
      Commands.execute(Terminal.standard(), "check", file.toString());
      Commands.execute(Terminal.standard(), "check", file.toString(), "--json");
    } finally {
      Files.delete(file);
    }
  }
}
