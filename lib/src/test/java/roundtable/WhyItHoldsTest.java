package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.naive.RandomModel;
import roundtable.naive.RandomModels;
import roundtable.naive.RandomModels.Feature;

class WhyItHoldsTest {
  private static final Model DINING = Examples.load("dining.rt");
  private static final Model SUMS =
      Model.parse(
          """
          param m = 6
          var vote[1..3]: 0..1
          var key[1..3]: 0..m - 1
          var said[1..3]: 0..m - 1 = 0
          agent V[i in 1..3] {
            sees said, vote[i], key[i], key[i % 3 + 1]
            said[i] := (vote[i] + key[i] + m - key[i % 3 + 1]) % m
          }
          spec secret at end: vote[2] != vote[3] -> !KW(V[1], vote[2])
          """);

  private static String text(Model model, String question) {
    return model.explain(question).toString().replaceAll(" +", " ");
  }

  @Test
  void anonymityComesDownToAParity() {
    Explanation why = DINING.explain("anonymous");
    assertThat(why.summary())
        .startsWith("Holds.")
        .contains("i = 1, j = 2", "payer == 2 holds, but C[1] does not know");
    assertThat(why.runs()).extracting(run -> run.integer("payer", 0)).containsExactly(2L, 3L);
    assertThat(text(DINING, "anonymous"))
        .contains(
            "does not see coin[3],",
            "\ncoin[1] 0\ncoin[2] 0\nC[1].paid 0\nsaid[1] ^ said[2] ^ said[3] 1 C[1].paid ^ C[2].paid ^ C[3].paid\n")
        .doesNotContain("biased");
    assertThat(text(DINING.with("heads", "3/4"), "anonymous(3)"))
        .contains("does not see coin[2],", "biased");
    assertThat(text(DINING.with("n", 12), "anonymous(5)"))
        .contains("said[3] ^ … ^ said[12] (12 in all)");
  }

  @Test
  void neighboursWhoPoolTheirKeysSeeThroughTheOneBetween() {
    assertThat(text(DINING.with("n", 4), "at end: DK({C[1], C[3]}, payer == 2) where payer == 2"))
        .contains(
            "said[2] ^ coin[2] ^ coin[3] 1 C[2].paid", "said[4] ^ coin[1] ^ coin[4] 0 C[4].paid");
  }

  @Test
  void keysCancelInSumsToo() {
    assertThat(text(SUMS, "secret"))
        .contains(
            "does not see key[3],",
            "said[1] + said[2] + said[3] 1 vote[1] + vote[2] + vote[3]",
            "modulo 6");
  }

  @Test
  void aPadHidesAllUnlessItIsUsedTwiceOrIsNotFree() {
    Model pad =
        Model.parse(
            "var a: bool  var b: bool  var key: bool  agent Eve { sees wire = a ^ key }  spec safe: !KW(Eve, a)");
    assertThat(text(pad, "safe")).contains("nothing at all");
    assertThat(
            text(
                pad.extend(
                    "agent Eve { sees again = b ^ key }  spec safe: !KW(Eve, a && b) || a != b"),
                "!KW(Eve, a && b)"))
        .contains("wire ^ again 0 a ^ b");
    assertThat(text(pad.extend("init key -> b"), "safe")).doesNotContain("comes down to");
    assertThat(text(pad.extend("agent Eve { sees hint = key && b }"), "safe"))
        .doesNotContain("comes down to");
  }

  @Test
  void eachAlternativeHasItsOwnTimeAndCause() {
    Model hints =
        Model.parse(
            """
            var x: 0..3
            var hint[1..2]: bool = false
            agent A { sees x  hint[1] := x == 1  skip  hint[2] := x >= 2 }
            agent B { sees hint }
            spec learns at end: x == 0 -> KW(B, x)
            """);
    assertThat(text(hints, "learns"))
        .contains("\nx = 1 1 hint[1] = 0\nx = 2 3 hint[2] = 0\nx = 3 3 hint[2] = 0\n");
    assertThat(text(hints.under(Semantics.CLOCK), "learns"))
        .contains("B rules out each run", "\nx = 1 3 hint[1] = 0\n");
    Model told =
        Model.parse(
            "var x: 0..3  agent B { }  dialogue { announce x != 2  reveal x < 2  announce x != 1 }");
    assertThat(text(told, "at end: KW(B, x)"))
        .contains("\nx = 2 1 announce x != 2\nx = 3 2 (x < 2) = 1\nx = 1 3 announce x != 1\n");
    assertThat(text(DINING, "learnsWhetherNsaPaid"))
        .contains("\npayer = 2 1 said[2] = 0, said[3] = 0\n")
        .doesNotContain("\npayer = 1 ");
    assertThat(text(DINING.with("n", 9), "learnsWhetherNsaPaid(1)"))
        .contains("\npayer = 7 1 ", "\nany other 1 ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          spec s(i in 0..3): i == 2 && x == i -> K(A, x == 2)      ; s             ; Holds. For example, for i = 2 at time 0:
          spec s: G(y -> K(A, x == 3))                             ; s             ; Holds. For example, at time 1: y holds
          spec s: x != 1 || K(A, x == 1)                           ; s             ; Holds. For example, at time 0: x != 1 does not hold
          def d(v) = x == v -> KW(A, x)  spec s: d(2)              ; s             ; Holds. For example, at time 0: x == 2 holds
          spec s: y -> K(A, x == 0)                                ; s             ; Holds, but only because no run makes its premises true.
          spec s: x < 3                                            ; s             ; Fails at time 0
          spec s: x < 2                                            ; s where x > 2 ; Fails at time 0: x < 2 does not hold (x is 3)
          spec s: x < 2                                            ; s where x == 1; True on this run
          def s = x == 1  spec s: x < 4                            ; s             ; False on this run
          def s = x == 1  spec s: KW(A, x)                         ; spec s        ; Holds.
          var spec: bool                                           ; spec where spec ; True on this run
          agent B { var v: bool  v := false implements K(x == 3) } ; v             ; Holds. For example, for B at time 0
          """)
  void theRunMakesThePremisesTrue(String more, String question, String opening) {
    Model model =
        Model.parse(
            "var x: 0..3  var y: bool = false  agent A { sees x, y  y := x == 3 }  " + more);
    String name = question.equals("v") ? model.check().results().get(0).name() : question;
    assertThat(model.explain(name).summary()).startsWith(opening);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          anonymus              ; anonymous
          spec nothing          ; has no check nothing
          anonymous(7)          ; has no binding (7)
          anonymous where false ; No run satisfies
          odds                  ; is a query
          branching             ; is unsupported here
          empty                 ; applies to no binding
          """)
  void whatCannotBeExplainedSaysWhy(String question, String message) {
    Model model =
        DINING.extend(
            "query odds: Pr(payer == 0)  spec branching: EF(said[1])  spec empty(i in 1..0): true");
    assertThatThrownBy(() -> model.explain(question))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anImportedFormulaIsExplainedToo() {
    Model lamp =
        Model.parse(
            """
            on : Bool
            init_cond = neg on
            agent A "look" (on)
            transitions begin on := True end
            spec_obs = "sees" AG (on => Knows A on)
            protocol "look" (x : observable Bool) begin skip end
            """,
            "lamp",
            Format.MCK);
    assertThat(lamp.explain(lamp.check().results().get(0).name()).summary())
        .startsWith("Holds.")
        .contains("at time 1", "A knows");
  }

  @Test
  void everyVerdictIsExplainedInTheSameWordsByEveryMethod() {
    List<Model> models = new ArrayList<>(List.of(DINING, SUMS));
    for (long seed = 0; seed < 25; seed++) {
      RandomModel random = RandomModels.generate(seed, EnumSet.of(Feature.KNOWLEDGE_IN_PROGRAMS));
      models.add(Model.parse(random.text()).under(Semantics.parse(random.views().word())));
    }
    int held = 0;
    for (Model model : models) {
      Model plain = model.with(model.setup().withOnly(EnumSet.noneOf(Optimisation.class)));
      for (Result result : model.check().results()) {
        boolean holds = result.verdict() == Verdict.HOLDS;
        if (holds || result.verdict() == Verdict.FAILS) {
          String question = "spec " + result.name();
          try {
            String text = model.explain(question).toText();
            assertThat(text)
                .as(model.text())
                .startsWith(holds ? "Holds" : "Fails")
                .isEqualTo(plain.explain(question).toText());
            held += holds ? 1 : 0;
          } catch (ModelException empty) {
            assertThat(empty).as(model.text()).hasMessageContaining("applies to no binding");
          }
        }
      }
    }
    assertThat(held).isGreaterThan(20);
  }
}
