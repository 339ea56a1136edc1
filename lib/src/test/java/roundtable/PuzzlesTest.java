package roundtable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The puzzles of the course, against their published answers. The notebooks cite the sources. */
class PuzzlesTest {
  private static final Model MUDDY = Examples.load("muddy.rt");
  private static final Model CARDS = Examples.load("russian-cards.rt");
  private static final Model SUM_AND_PRODUCT = Examples.load("sum-and-product.rt");
  private static final Model LINK = Examples.load("bit-transmission.rt");
  private static final Model GENERALS = Examples.load("coordinated-attack.rt");

  private static void holds(Model model, String formula) {
    assertThat(model.checkFormula(formula).verdict()).as(formula).isEqualTo(Verdict.HOLDS);
  }

  private static void fails(Model model, String formula) {
    assertThat(model.checkFormula(formula).verdict()).as(formula).isEqualTo(Verdict.FAILS);
  }

  private static List<Verdict> verdicts(Report report) {
    return report.results().stream().map(Result::verdict).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 6})
  void muddyChildrenSayYesInTheRoundOfTheirNumber(int n) {
    assertThat(verdicts(MUDDY.with("n", n).check("muddyKnowAfterAsManyRounds", "allKnowInTheEnd")))
        .containsExactly(Verdict.HOLDS, Verdict.HOLDS);
  }

  @Test
  void muddyChildrenLearnNothingWithoutTheirFather() {
    Model alone = Model.parse(MUDDY.text().replace("init muddyCount >= 1", ""));
    holds(alone, "G(forall(i in 1..n: !KW(Child[i], muddy[i])))");
    holds(alone, "muddyCount == 2 -> EK(Child, muddyCount >= 1)");
    holds(alone, "muddyCount == 2 -> !EK(Child, EK(Child, muddyCount >= 1))");
  }

  @Test
  void muddyChildrenWithoutRecallLoseWhatTheyKnew() {
    Report report =
        MUDDY.under(Semantics.CLOCK).check("muddyKnowAfterAsManyRounds", "allKnowInTheEnd");
    assertThat(verdicts(report)).containsExactly(Verdict.HOLDS, Verdict.FAILS);
  }

  @Test
  void fiveHandsSolveRussianCards() {
    assertThat(verdicts(CARDS.check())).containsExactly(Verdict.HOLDS, Verdict.HOLDS);
    holds(CARDS, "at end: ourDeal -> CK({Anne, Bill, Cath}, secret)");
    assertThat(CARDS.checkFormula("Pr(ourDeal)").value()).isEqualTo(Fraction.of(1, 140));
  }

  @Test
  void aClaimAboutEitherHandGivesAnneAway() {
    Model either = CARDS.extend("def claim = hand(0, 1, 2) || holds(bill, 0, 1, 2)");
    assertThat(verdicts(either.check())).containsExactly(Verdict.HOLDS, Verdict.FAILS);
    holds(either, "at 1: ourDeal -> K(Cath, hand(0, 1, 2))");
  }

  @Test
  void theSumModuloSevenSolvesEveryDeal() {
    Model modular =
        CARDS.extend(
            """
            var total: 0..6 = 0
            agent Anne { sees total  total := sum(c in 0..6: holder[c] == anne ? c : 0) % 7 }
            agent Bill { sees total }
            agent Cath { sees total }
            """);
    holds(modular, "at end: informed && secret");
  }

  @Test
  void sumAndProductAreOfFourAndThirteen() {
    assertThat(SUM_AND_PRODUCT.check("answer").value()).isEqualTo(List.of(List.of(4L, 13L)));
    SUM_AND_PRODUCT
        .checkFormula("at 2: values(x + y)")
        .expect("{11, 17, 23, 27, 29, 35, 37, 41, 47, 53}");
  }

  @Test
  void anAcknowledgementGivesTwoLevelsOfKnowledgeAndNoMore() {
    holds(LINK, "G(acked <-> K(Sender, delivered))");
    fails(LINK, "G(!acked)");
    holds(LINK, "G(!K(Receiver, K(Sender, delivered)))");
  }

  @Test
  void theBitArrivesOnlyIfTheLinkIsFair() {
    Model endless = LINK.under(Semantics.OBSERVATIONAL);
    fails(endless, "AF(K(Sender, delivered))");
    holds(endless.extend("fair linkUp"), "AF(K(Sender, delivered))");
  }

  @Test
  void eachMessageOfTheGeneralsAddsOneLevelOfKnowledge() {
    String knowledge = "order";
    for (int level = 1; level <= 4; level++) {
      knowledge = "K(" + (level % 2 == 1 ? "B" : "A") + ", " + knowledge + ")";
      holds(GENERALS, "at end: messages >= " + level + " <-> " + knowledge);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9})
  void theGeneralsReachCommonKnowledgeOnlyWithoutRisk(int trips) {
    holds(GENERALS.with("trips", trips), "G(!CK({A, B}, order))");
    holds(GENERALS.with("trips", trips).with("risk", 0), "at 1: order -> CK({A, B}, order)");
  }
}
