package roundtable.internal.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import roundtable.Model;
import roundtable.Semantics;
import roundtable.Synthesis;
import roundtable.naive.Views;

class ModularSynthesisTest {
  private static final String HATS =
      """
      param n = 4
      param c = 3
      var hat[1..n]: 0..c - 1
      var call[1..n]: 0..c - 1 = 0
      agent P[i in 1..n] {
        sees call
        for j in i + 1..n { sees hat[j] }
        for j in 1..i - 1 { skip }
        if i == 1 { call[i] := sum(j in i + 1..n: hat[j]) % c }
        else { call[i] := sum(v in 0..c - 1: K(hat[i] == v) ? v : 0) }
      }
      """;

  private static String only(Synthesis synthesis) {
    assertThat(synthesis.predicates()).hasSize(1);
    return synthesis.predicates().get(0).text().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"3, 3", "4, 3", "4, 4"})
  void aPrisonerSubtractsWhatItHearsAndSees(int n, int c) {
    assertThat(only(Model.parse(HATS).with("n", n).with("c", c).synthesize()))
        .isEqualTo(
            "(call[1] - sum(j in 1..n where j > i: hat[j]) - sum(j in 2..n: call[j])) % c == v");
  }

  @Test
  void aCongruenceHasCoefficientsAndAConstantAndCanBeOneOfSeveralTests() {
    String text =
        """
        param m = 7
        var secret: 0..m - 1  var a: 0..m - 1  var b: 0..m - 1  var open: bool
        var wire: 0..m - 1 = 0
        agent Sender { sees secret, a, b, open  wire := open ? (secret + 2 * a - b + 3) % m : 0 }
        agent Reader { sees wire, a, b, open  var zero: bool = false  skip  zero := K(secret == 0) }
        """;
    assertThat(only(Oracle.implemented(text, Views.PERFECT_RECALL)))
        .matches("open && \\([^&|]*2 \\* a[^&|]*\\) % m == \\w+");
  }

  @Test
  void aSumThatWrapsWithoutARemainderIsStillFound() {
    String text =
        """
        var x: 0..8  var a: 0..8  var b: 0..8
        def wrap(s) = s > 17 ? s - 18 : s > 8 ? s - 9 : s
        agent A { sees y = wrap(x + a + b), a, b  var four: bool = false  four := K(x == 4) }
        """;
    assertThat(only(Model.parse(text).synthesize())).contains("% 9 ==").hasSizeLessThan(30);
  }

  @Test
  void aSizeCanBeComputedFromAHugeParam() {
    String text =
        """
        param big = 100000000000000000000
        param n = big div 50000000000000000000
        var x[1..n]: bool
        agent A { sees x  var all: bool = false  all := K(x[1] && x[2]) }
        """;
    Synthesis synthesis = Model.parse(text).synthesize();
    assertThat(only(synthesis)).isEqualTo("forall(t in 1..n: x[t])");
    assertThat(synthesis.largerSizes()).isEmpty();
  }

  @Test
  void aNumberIsWrittenInTermsOfASizeWithoutSolvingALargerModel() {
    // One size up, the index is an error, so only the smaller model can tell 3 from n - 1.
    String text =
        """
        param n = 4
        var x[1..n]: bool
        var room[0..4]: bool = false
        init !room[n]
        agent A { sees x  var most: bool = false  most := K(count(j in 1..n: !x[j]) <= 1) }
        """;
    assertThat(only(Model.parse(text).under(Semantics.CLOCK).synthesize()))
        .isEqualTo("count(t in 1..n: x[t]) >= n - 1");
  }
}
