package roundtable.naive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import roundtable.internal.syntax.print.Printer;

class RandomModelsTest {
  private static final List<RandomModel> MODELS =
      LongStream.range(0, 120).mapToObj(RandomModels::generate).toList();

  @Test
  void aSeedGivesOneModel() {
    assertThat(RandomModels.generate(7)).isEqualTo(MODELS.get(7));
  }

  @Test
  void thePrintedTextParsesToItself() {
    for (RandomModel model : MODELS) {
      assertThat(Printer.model(RandomModels.parse(model.text()).declarations()))
          .isEqualTo(model.text());
    }
  }

  @Test
  void aboutHalfOfTheSpecsHoldAndSomeModelsHaveErrors() {
    int specs = 0;
    int holding = 0;
    Set<Fault.Kind> errors = EnumSet.noneOf(Fault.Kind.class);
    for (RandomModel model : MODELS) {
      NaiveModel naive = model.naive();
      try {
        for (String check : naive.checks().stream().filter(name -> !naive.isQuery(name)).toList()) {
          holding += naive.holds(check) ? 1 : 0;
          specs++;
        }
      } catch (Fault fault) {
        errors.addAll(fault.kinds());
      }
    }
    assertThat((double) holding / specs).isBetween(0.4, 0.6);
    assertThat(errors).hasSizeGreaterThan(1);
  }

  @Test
  void usesTheWholeLanguage() {
    assertThat(MODELS.stream().map(RandomModel::text).collect(Collectors.joining()))
        .contains(
            "CK(",
            "DK(",
            "EK(",
            "KW(",
            "Pr(",
            "leak(",
            "chance(",
            "any(",
            "fresh ",
            "init ",
            "fair ",
            "while ",
            "step {",
            "else if",
            "environment",
            "???",
            "implements",
            "@",
            " div ",
            "prev(",
            "initially(",
            "U(",
            "X(",
            "AU(",
            "EG(",
            "sum(",
            "horizon",
            "given",
            "show row",
            "M(",
            "known(",
            "let(",
            "pow(",
            "shuffle(",
            "any(d in",
            ", e in",
            "[i in 1..n: ",
            "{g in",
            "fair (i in",
            "[!",
            "<!",
            "[?",
            " in 1..1 where ",
            "announce ",
            " says ",
            "reveal ",
            " to ",
            NaiveModel.ALIVE);
  }

  @Test
  void featuresCanBeSwitchedOff() {
    for (long seed = 0; seed < 24; seed++) {
      RandomModel model = RandomModels.generate(seed, Set.of());
      assertThat(model.views()).isNotEqualTo(Views.OBSERVATIONAL);
      assertThat(model.text())
          .doesNotContain("Pr(", "chance(", "leak(", "???", "fair ", "risky", "spec first");
    }
  }
}
