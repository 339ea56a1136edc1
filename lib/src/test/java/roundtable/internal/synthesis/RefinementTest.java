package roundtable.internal.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static roundtable.internal.synthesis.Oracle.example;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import roundtable.Difference;
import roundtable.Model;
import roundtable.Refinement;

class RefinementTest {
  private static final String ALL = "(i in 1..n, s in 1..slots) at end: ";

  private final Model paper = example("two-phase-implementation");

  @Test
  void suggestsTheConditionThatThePaperFoundLast() {
    Refinement refinement = paper.refine("conflictFreeGuess2");

    assertThat(refinement.toAdd()).contains("C[i].rr[s] && C[i].slot != s");
    assertThat(refinement.toExclude()).isEmpty();
    assertThat(refinement.accept().check("conflictFreeGuess2").holds()).isTrue();
  }

  @Test
  void countsTheViewsThatAQueryLists() {
    Refinement refinement = paper.refine("conflictFreeGuess1");
    String views =
        "at end: values(C[1].slot, C[1].message, C[1].rr[1], C[1].rr[2], C[1].rr[3], C[1].rr[4], C[1].rr[5], C[1].rr[6]";
    String missed = " where K(C[1], requests(1) == 1) && !C[1].conflictFree1(1))";

    assertThat(refinement.views())
        .isEqualTo(((List<?>) paper.checkFormula(views + ")").value()).size());
    assertThat(refinement.wronglyFalse())
        .isEqualTo(((List<?>) paper.checkFormula(views + missed).value()).size());
    assertThat(refinement.wronglyTrue()).isZero();
  }

  @Test
  void countsViewsThatDifferInWhatDoesNotMatter() {
    Refinement refinement =
        Model.parse(
                "var x: 0..2  var y: bool  agent A { sees x, y  var g: bool = false  g := x == 0 implements K(x < 2) && x > 0 }")
            .refine();

    assertThat(refinement.views()).isEqualTo(6);
    assertThat(refinement.wronglyFalse()).isEqualTo(2);
    assertThat(refinement.wronglyTrue()).isEqualTo(2);
  }

  @Test
  void repairsTheEarliestGuessFirstAndConverges() {
    String text =
        paper
            .text()
            .replaceAll(":= .* implements", ":= false implements")
            .replaceAll("(?s)\nspec .*", "");
    Model model = Model.parse(text);
    List<Integer> times = new ArrayList<>();
    List<String> checks = new ArrayList<>();
    for (Refinement step = model.refine();
        !step.holds() && times.size() < 12;
        step = model.refine()) {
      times.add(step.time());
      checks.add(step.check());
      model = step.accept();
    }

    assertThat(model.check().holds()).isTrue();
    assertThat(times).isSorted().doesNotHaveDuplicates();
    assertThat(checks).startsWith("kc").contains("rcvd0", "rcvd1", "dlvrd");
    assertThat(Model.parse(text).check("dlvrd").toString()).contains("Repair kc first");
  }

  @Test
  void acceptsIntoAModelThatWasBuiltOverSeveralCells() {
    Model second =
        paper.extend(
            "// mine\nspec mine(i in 1..n) at end: false <-> K(C[i], conflict(1)) // too shy");
    Model mended = second.refine("mine").accept();

    assertThat(mended.check("mine").holds()).isTrue();
    assertThat(mended.text()).contains("// too shy");
  }

  @Test
  void aCounterexampleCarriesTheSuggestionOrNamesTheCall() {
    assertThat(paper.check("kcAsPrinted").toString())
        .contains(
            "56 possible views", "wrongly true on 6", "exclude !C[i].rr[s] && C[i].slot == s");
    assertThat(paper.check("spec2").toString()).doesNotContain("possible views", "%refine");
    assertThat(paper.with("n", 8).with("slots", 8).check("kcAsPrinted(1,1)").toString())
        .contains("%refine kcAsPrinted");
  }

  @Test
  void saysWhenNoGuessCanBeRight() {
    Refinement refinement =
        Model.parse(
                """
                var secret: bool  var wire: bool = false
                agent A { sees secret  wire := secret  wire := false }
                agent B { sees wire  var got: bool = false  skip  skip  got := wire implements K(secret) }
                """)
            .refine();

    assertThat(refinement.suggestion()).isEmpty();
    assertThat(refinement.obstacle().orElseThrow().runs())
        .extracting(run -> run.value("secret", 2))
        .containsExactly(true, false);
    assertThatThrownBy(refinement::accept).hasMessageContaining("cannot express");
  }

  @Test
  void suggestsAThresholdAndSaysHowFarItIsChecked() {
    Refinement refinement =
        Model.parse(
                """
                horizon 6
                var position: 0..7 = 0  var sensor: -1..8 = 0  var braking: bool = false
                agent Robot { sees sensor, braking
                  while !braking { braking := sensor == 3 implements K(position in 2..4) } }
                environment {
                  if !braking { position := any(position, min(position + 1, 7)) }
                  sensor := any(position - 1, position, position + 1) }
                """)
            .refine();
    assertThat(refinement.toAdd().orElseThrow()).startsWith("sensor >= ");
    assertThat(refinement.toString()).contains("imply K(position in 2..4) up to time 3.");
    assertThat(refinement.accept().check().holds()).isTrue();
  }

  @Test
  void refinesOnlyGuesses() {
    assertThat(paper.refine("kc").holds()).isTrue();
    assertThatThrownBy(() -> paper.refine("spec2"))
        .hasMessageContaining("does not compare a guess");
    assertThatThrownBy(() -> paper.refine("kcc")).hasMessageContaining("Did you mean kc?");
  }

  @Test
  void saysExactlyWhereTwoGuessesDiffer() {
    Difference difference = paper.diff(ALL + "C[i].conflictFree1(s) <-> C[i].conflictFree2(s)");
    String exact =
        difference.onlySecond().orElseThrow()
            + " <-> C[i].conflictFree2(s) && !C[i].conflictFree1(s)";

    assertThat(difference.onlyFirst()).isEmpty();
    assertThat(paper.checkFormula(ALL + exact).holds()).isTrue();
    assertThat(difference.runs().get(0).value("C[1].conflictFree2(1)", 22)).isEqualTo(true);
    assertThat(paper.diff(ALL + "C[i].conflictFree3(s) <-> K(C[i], requests(s) == 1)").isEmpty())
        .isTrue();
    assertThatThrownBy(() -> paper.diff("at end: true")).hasMessageContaining("Two guesses");
  }

  @Test
  void suggestionsDoNotDependOnTheOptimisations() {
    String usual = paper.check("rcvdFirstGuess").toText();
    System.setProperty("roundtable.disable", "symmetry,two-copy");
    try {
      assertThat(example("two-phase-implementation").check("rcvdFirstGuess").toText())
          .isEqualTo(usual);
    } finally {
      System.clearProperty("roundtable.disable");
    }
  }
}
