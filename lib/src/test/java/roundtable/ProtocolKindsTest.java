package roundtable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.naive.RandomModel;
import roundtable.naive.RandomModels;
import roundtable.naive.Views;

/**
 * For each method that needs a certain kind of protocol, random ones of that kind against the naive
 * evaluator. Each is checked with the method and without, and the explanations must be the same.
 */
class ProtocolKindsTest {
  private static final int COUNT = Integer.getInteger("kinds", 20);

  private final Differential differential = new Differential();
  private final Random random = new Random(Long.getLong("seeds", 0));

  private static Set<Optimisation> without(Optimisation first, Optimisation... rest) {
    return EnumSet.complementOf(EnumSet.of(first, rest));
  }

  /** Each «a ¦ b» in the template becomes one of its options. */
  private void compare(String template, List<Set<Optimisation>> variants) {
    for (int seed = 0; seed < COUNT; seed++) {
      String text =
          Pattern.compile("«([^»]*)»")
              .matcher(template)
              .replaceAll(
                  match -> {
                    String[] options = match.group(1).split("¦", -1);
                    return options[random.nextInt(options.length)].strip();
                  });
      Views views = seed % 4 == 0 ? Views.CLOCK : Views.PERFECT_RECALL;
      differential.compare(
          new RandomModel(seed, RandomModels.Profile.FAMILY, views, text), variants);
    }
  }

  private void compareWithout(Optimisation method, String template) {
    compare(template, List.of(EnumSet.allOf(Optimisation.class), without(method)));
  }

  private void assertUsed(String... counters) {
    for (String counter : counters) {
      assertThat(differential.counts.getOrDefault(counter, 0L))
          .as(counter)
          .isGreaterThan(COUNT / 4);
    }
    assertThat(differential.counts).containsKeys("holds", "fails");
  }

  @Test
  void sumsModuloANumber() {
    compareWithout(
        Optimisation.MODULAR,
        """
        param m = «2 ¦ 3 ¦ 4 ¦ 4 ¦ 6»
        var coin: bool = chance(«1/2 ¦ 1/3»)
        var x[1..2]: 0..«m - 1 ¦ m - 1 ¦ 1 ¦ m»
        var key[1..2]: «0..m - 1 ¦ 0..m - 1 ¦ 1..m»
        var said[1..3]: 0..m - 1 = 0
        init «true ¦ true ¦ key[1] == key[2] ¦ (key[1] + 2 * key[2] + x[1]) % m == 1 ¦ key[2] == 1 ¦ key[1] <= key[2]»
        agent A { sees «said ¦ said, key[1] ¦ said, x[1] ¦ said[1], said[3] ¦ said, key[2] == 1» }
        environment {
          said[1] := (x[1] + «1 ¦ 1 ¦ 2 ¦ 3» * key[1] - «0 ¦ 1» * key[2]) % m
          if coin { said[2] := (x[2] + «key[2] ¦ key[2] - key[1] ¦ 2 * key[2]») % m }
          else { said[2] := «key[2] % m ¦ (x[2] + key[2] - key[1]) % m ¦ (x[2] + key[2]) % m ¦ 0»}
          said[3] := «0 ¦ (key[1] + x[1] * x[2]) % m ¦ (said[1] + key[1]) % m ¦ (key[1] + key[2]) % 2 ¦ (3 * key[1]) % m»
        }
        horizon 1
        spec total at 1: KW(A, («x[1] + x[2] ¦ 2 * x[1] ¦ x[1] - key[2] ¦ key[1]») % m)
        spec secret at 1: «KW(A, x[1]) ¦ KW(A, x[2]) ¦ !K(A, x[2] != 1) ¦ KW(A, coin) ¦ KW(A, key[1])»
        query odds at 1: Pr(Pr(A, «x[1] == 0 ¦ coin ¦ x[1] == x[2]») > 1/3)
        query bits at 1: leak(A, «x[1] ¦ x[2] ¦ coin»)
        """);
    assertUsed("pads modulo m removed", "sums that follow from a view");
  }

  @Test
  void hatsInALine() {
    compareWithout(
        Optimisation.MODULAR,
        """
        param c = «3 ¦ 4»
        var hat[1..4]: 0..c - 1
        var call[1..4]: 0..c - 1 = 0
        agent P[i in 1..4] {
          sees call
          for j in i + 1..«4 ¦ 4 ¦ 4 ¦ 3» { sees hat[j] }
          for j in 1..i - 1 { skip }
          if i == 1 { call[i] := «(hat[2] + hat[3]) % c ¦ (2 * hat[2] - hat[3]) % c ¦ hat[2]» }
          else { call[i] := sum(v in 0..c - 1: K(hat[i] == v) ? «v ¦ v ¦ c - 1 - v» : 0) }
        }
        spec saved at end: forall(i in 2..3: call[i] == hat[i])
        """);
    assertUsed("sums that follow from a view");
  }

  @Test
  void keysThatInitTiesTogether() {
    compareWithout(
        Optimisation.TIED_KEYS,
        """
        var m[1..3]: bool = chance(«1/2 ¦ 1/4»)
        var key[1..4]: bool = chance(«1/2 ¦ 1/2 ¦ 2/3»)
        var said[1..3]: bool = false
        init «key[1] == key[2] ¦ key[2] != key[4] ¦ key[1] ^ key[3] ^ m[1] ¦ key[3] ^ (m[1] && m[2])»
        init «true ¦ key[2] == key[3] ¦ key[4] ¦ key[4] || m[3] ¦ m[2] ^ key[1] ^ key[4]»
        agent A { sees «said ¦ said, key[1] ¦ said, m[1], key[4]» }
        environment { for i in 1..3 { said[i] := m[i] ^ key[i] ^ «key[i + 1] ¦ key[i % 3 + 1] ¦ false» } }
        horizon 1
        spec secret at 1: «KW(A, m[1]) ¦ KW(A, m[2] ^ m[3]) ¦ !KW(A, m[2]) ¦ KW(A, key[2])»
        query odds at 1: Pr(Pr(A, m[«1 ¦ 2»]) > 1/3)
        query bits at 1: leak(A, «m[2] ¦ m[1] ^ m[3]»)
        """);
    assertUsed("conditions on keys solved");
  }

  @Test
  void keysThatAreUsedAgain() {
    compareWithout(
        Optimisation.GIVE_AWAYS,
        """
        var slot[1..3]: 0..«2 ¦ 2 ¦ 3»
        var key[1..3]: bool
        var said[1..3]: bool = false
        agent A { sees said«¦, key[1] ¦, slot[1], key[1], key[2]» }
        environment { for i in 1..3 { said[i] := key[i] ^ «key[i % 3 + 1] ¦ false» ^ («slot[i] == time ¦ slot[i] > time ¦ slot[i] == time || slot[1] == 2») } }
        horizon «2 ¦ 3»
        spec secret at end: «KW(A, slot[2]) ¦ !KW(A, slot[3] == 0) ¦ KW(A, slot[2] == slot[3]) ¦ KW(A, key[3])»
        query odds at end: Pr(Pr(A, slot[2] «== 0 ¦ > slot[3]») > 1/3)
        """);
    assertUsed("choices given away");
  }

  @Test
  void shuffledVotes() {
    compareWithout(
        Optimisation.TALLIES,
        """
        var vote[1..3]: «0..1 ¦ 0..2»
        var batch[1..3]: 0..2 = 0
        var again[1..3]: 0..2 = 0
        agent Mix { sees vote, batch  batch := shuffle(vote)  «skip ¦ again := shuffle(batch) ¦ again[1] := batch[2] * vote[1] % 3» }
        agent Eve { sees «batch ¦ batch, vote[2] ¦ batch, again ¦ again ¦ batch[1], batch[2] ¦ batch, batch[1] == vote[1]» }
        spec secret at end: «KW(Eve, vote[1]) ¦ KW(Eve, sum(i in 1..3: vote[i])) ¦ !K(Eve, batch[1] == vote[1]) ¦ KW(Eve, batch[3] * vote[2])»
        query odds at end: Pr(Pr(Eve, vote[1] == «1 ¦ batch[1]») > 1/3)
        query bits at end: leak(Eve, vote[1])
        """);
    assertUsed("shuffles seen as tallies");
  }

  private static final String FOREHEADS =
      """
      param n = «4 ¦ 5 ¦ 6»
      var muddy[1..n]: bool
      var extra: bool
      var quiet: bool = true
      var said[1..n]: bool = false
      def dirty = count(i in 1..n: muddy[i])
      init «dirty > 0 ¦ dirty in 2..n - 1 ¦ dirty > 1 || extra ¦ parity(i in 1..n: muddy[i]) || dirty == 2 ¦ dirty > 0 && (muddy[1] || !muddy[2])»
      agent C[i in 1..n] {
        sees «quiet ¦ quiet ¦ quiet, said ¦ quiet, extra»
        for j in 1..n where «j != i ¦ j != i ¦ j != i && j != i % n + 1 ¦ j == i» { sees muddy[j] }
        for r in 1..3 { «said[i] := KW(muddy[i]) ¦ said[i] := quiet && K(dirty > 1) ¦ if quiet { said[i] := K(muddy[i]) } else { skip }» }
      }
      agent Outsider { sees «quiet ¦ said ¦ dirty > 2, muddy[1]» }
      environment {
        «quiet := quiet && forall(i in 1..n: !KW(C[i], muddy[i])) ¦ if quiet { quiet := count(i in 1..n: K(C[i], muddy[i])) < 2 } ¦ quiet := !KW(C[1], dirty > 2) && quiet»
      }
      spec learns(i in 1..n) at «2 ¦ 3»: «quiet -> K(C[i], muddy[i]) ¦ KW(C[i], muddy[i]) ¦ !quiet || Pr(C[i], muddy[i]) >= 1/2 ¦ muddy[i] -> !K(Outsider, !muddy[i])»
      spec common at 2: «quiet -> CK(C, dirty > 1) ¦ quiet ? K(Outsider, dirty > 1) : !KW(Outsider, muddy[2]) ¦ KW(Outsider, dirty)»
      """;

  @Test
  void bitsThatAreAllAlike() {
    compareWithout(Optimisation.COUNTING, FOREHEADS);
    assertUsed("knowledge by counting", "answers by counting");
  }

  @Test
  void roundsOfAnnouncements() {
    compare(
        FOREHEADS,
        List.of(
            without(Optimisation.COUNTING), without(Optimisation.COUNTING, Optimisation.GUARDS)));
    assertUsed("views narrowed by a guard");
  }

  @Test
  void childrenWhoKnowWhatTheirNeighboursKnow() {
    compareWithout(Optimisation.ROTATION, FOREHEADS);
    assertUsed("knowledge by rotation");
  }

  @Test
  void tablesThatTurnAndTablesThatOnlySeemTo() {
    compareWithout(
        Optimisation.ROTATION,
        """
        param n = 3
        var payer: «0..n ¦ 1..n»
        var coin[1..n]: bool = chance(«1/2 ¦ 1/3»)
        var said[1..n]: bool = false
        var tally: 0..n = 0
        var pick: 1..n«¦ ¦ ¦ ¦ ¦ = 2»
        init «true ¦ true ¦ true ¦ true ¦ payer != pick ¦ coin[pick] ¦ payer != 2 ¦ coin[3] ¦ payer <= pick»
        agent C[i in 1..n] {
          sees said, coin[i], coin[«i % n + 1 ¦ i % n + 1 ¦ (i + 1) % n + 1 ¦ i ¦ min(i + 1, n)»]
          var paid: bool = payer == «i ¦ i ¦ i ¦ i % n + 1 ¦ n + 1 - i»
          def own = «coin[i] ¦ coin[i % n + 1] ¦ paid ¦ coin[2] ¦ i == 1»
          said[i] := coin[i] ^ «paid ¦ paid ¦ paid ¦ paid ¦ (paid && i != 2)»
        }
        environment {
          tally := count(j in 1..n: said[j])
          «skip ¦ skip ¦ pick := any ¦ pick := any(pick, 2) ¦ pick := pick % n + 1 ¦ pick := any  if pick == 3 { tally := 0 }»
        }
        spec hidden(i in 1..n) at end: «payer != 0 && payer != i -> forall(j in 1..n where j != i: !K(C[i], payer == j)) ¦ KW(C[i], payer == i % n + 1) ¦ payer == 1 || KW(C[i], coin[1]) || i == 1 ¦ C[i].own -> KW(C[i], payer)»
        spec pairs(k in 1..2, i in 1..n, j in 1..n «¦ where j != i ¦ where j > i») at end: «said[i] && said[j] -> tally >= k ¦ i != 3 || pick != j ¦ K(C[i], coin[j]) -> coin[j] ¦ KW(C[i], coin[j]) ¦ tally != j || payer != i || i == 1»
        spec seat(i in 1..n) at end: «pick != i || i == 1 || tally > 0 ¦ pick == i -> !said[i] || tally > 0 ¦ C[i].own || C[i].paid || !said[i] ¦ exists(j in 1..n: K(C[j], payer != j % n + 1) && pick == j) ¦ i > 1 -> payer != i ¦ pick == i -> KW(C[pick], coin[i])»
        """);
    assertUsed("bindings by rotation");
  }

  @Test
  void whatIsSaidMaySingleSomeoneOut() {
    compareWithout(
        Optimisation.ROTATION,
        """
        param n = 3
        var m[1..n]: bool
        agent C[i in 1..n] { sees m[i % n + 1] }
        def some = exists(j in 1..n: m[j])
        def few = count(j in 1..n: m[j]) < 2
        dialogue {
          «announce some ¦ announce some ¦ announce m[2] || m[3] ¦ C[3] says !KW(few) ¦ reveal m[2] ¦ reveal m to C[3] ¦ reveal few to C»
        }
        def said(p) = «[!few] ¦ [!few] ¦ [!!m[2]] ¦ [?few] ¦ [?m[3]] ¦ [?few to C[2]] ¦ [?m to C[3]]» p
        def sure(i) = said(«KW(C[i], m[i]) ¦ CK({j in 1..n where m[j] || j == 2: C[j]}, m[i]) ¦ K(C[i], CK({j in 1..n where m[j]: C[j]}, !few))»)
        spec alike(i in 1..n) at end: «!KW(C[i], m[i]) ¦ m[i] -> !K(C[i], m[i]) ¦ !sure(i)»
        query who at end: values([i in 1..n: sure(i)], [i in 1..n: KW(C[i], m[i])], m)
        """);
    assertUsed("knowledge by rotation");
  }

  @Test
  void newChoicesInEveryTick() {
    compare(
        """
        var bit: bool = chance(«1/2 ¦ 1/3»)
        var got: bool = false
        var acked: bool = false
        var value: 0..2 = 2
        fresh up: bool
        agent S { sees «bit, acked ¦ bit, acked ¦ acked, up»  var sure: bool = false  for r in 1..5 { sure := «K(got) ¦ K(KW(R, bit)) ¦ acked» } }
        agent R { sees «value ¦ got ¦ value, up» }
        environment {
          acked := «got && !up ¦ got && up ¦ acked || got && up ¦ up && KW(R, bit)»
          if «up ¦ up && !S.sure ¦ up != acked» { got := true  value := bit ? 1 : 0 } «¦ else { value := 2 } ¦ else { got := false }»
        }
        spec learns: G(«got -> KW(R, bit) ¦ acked -> K(S, KW(R, bit)) ¦ !CK({S, R}, got) ¦ K(R, prev(got)) -> got ¦ DK({S, R}, got) == got»)
        spec deep at «3 ¦ 5»: «!K(R, K(S, got)) ¦ KW(R, value) && K(S, F(got) || !got) ¦ got -> K(R, X(got))»
        query odds at «2 ¦ 4»: Pr(Pr(«R ¦ S», «bit ¦ got») «> ¦ >=» 1/2)
        """,
        List.of(
            without(Optimisation.TWO_COPY, Optimisation.STAGES),
            without(Optimisation.TWO_COPY, Optimisation.STAGES, Optimisation.WORLDS),
            without(Optimisation.HEAD_START),
            without(Optimisation.LISTING, Optimisation.WORLDS)));
    assertUsed("answers from layers of worlds", "bisimilar worlds merged", "listings");
  }
}
