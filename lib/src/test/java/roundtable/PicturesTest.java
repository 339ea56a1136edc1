package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import roundtable.naive.NaiveModel;
import roundtable.naive.RandomModel;
import roundtable.naive.RandomModels;
import roundtable.naive.RandomModels.Feature;

class PicturesTest {
  private static final Model DINING = load("dining.rt");

  private static Model load(String name) {
    return Model.load(Path.of("../notebooks/models", name));
  }

  /** The text elements of the image, which must be well formed. */
  private static List<String> texts(Picture picture) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(picture.toSvg())))
            .getElementsByTagName("text");
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getTextContent())
        .toList();
  }

  private static String squeezed(Picture picture) {
    return picture.toText().replaceAll(" +", " ");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 12, 100})
  void aRingHasAKeyBetweenNeighbours(int n) throws Exception {
    Picture picture = DINING.with("n", n).keys("where payer == 2 && coin[3]");
    for (int i = 2; i <= n; i++) {
      assertThat(squeezed(picture))
          .contains("\nC[" + (i - 1) + "], C[" + i + "] key coin[" + i + "] = " + (i == 3 ? 1 : 0));
    }
    assertThat(squeezed(picture))
        .contains(
            "C[1], C[" + n + "] key coin[1] = 0", "C[2] said[2] = 0 paid = 1", "nobody: payer = 2");
    assertThat(picture.toSvg().split("Q", -1)).hasSize(n + 1);
    assertThat(texts(picture).stream().filter(text -> text.startsWith("C["))).hasSize(n);
    assertThat(picture.toHtml()).contains("<img ").doesNotContain("<svg", "<style");
  }

  private static Point2D where(Picture picture, String text) {
    Matcher found =
        Pattern.compile("<text x=\"([^\"]+)\" y=\"([^\"]+)\"[^>]*>" + Pattern.quote(text) + "<")
            .matcher(picture.toSvg());
    assertThat(found.find()).as(text).isTrue();
    return new Point2D.Double(
        Double.parseDouble(found.group(1)), Double.parseDouble(found.group(2)));
  }

  @Test
  void beliefsAreAllDrawnToOneScale() {
    String question = "C[1] about payer where payer == 2 && coin[1] && coin[2] && coin[3]";
    Picture fair = DINING.belief(question);
    Picture biased = DINING.with("heads", "9/10").belief(question);
    assertThat(where(biased, "1/3 ≈ 0.3333")).isEqualTo(where(fair, "1/3 ≈ 0.3333"));
    assertThat(where(biased, "9/10 = 0.9").getX()).isGreaterThan(where(fair, "1/2 = 0.5").getX());
  }

  @Test
  void aLabelLiesOnItsOwnLineAndNoOther() {
    Picture picture = load("key-graphs.rt").with("graph", "complete").keys("");
    List<Line2D> lines = new ArrayList<>();
    for (int i = 1; i <= 5; i++) {
      for (int j = i + 1; j <= 5; j++) {
        lines.add(
            new Line2D.Double(where(picture, "C[" + i + "]"), where(picture, "C[" + j + "]")));
      }
    }
    for (int key = 1; key <= lines.size(); key++) {
      Point2D label = where(picture, "key[" + key + "] = 0");
      assertThat(lines)
          .filteredOn(line -> line.ptSegDist(label) < 20)
          .containsExactly(lines.get(key - 1));
    }
  }

  @Test
  void whatIsAKeyFollowsFromWhoSeesAndWritesIt() throws Exception {
    Model model =
        Model.parse(
            """
            var key: bool = false
            var said: 0..3
            var trio: bool
            var sky: bool
            agent A { sees key, said, trio, sky  key := true }
            agent B { sees key, hint = said, trio, sky }
            agent C { sees trio, sky, said < 2 }
            agent D { sees sky }
            agent E { sees sky }
            """);
    Picture picture = model.keys("at 0 where said == 3");
    assertThat(squeezed(picture))
        .contains(
            "A, B channel key = 0",
            "A, B key said = 3",
            "A, B, C key trio = 0",
            "C (said < 2) = 0",
            "Seen by all: sky = 0");
    assertThat(texts(picture)).contains("(said < 2) = 0", "trio = 0");
    assertThat(squeezed(model.keys(""))).contains("at time 1", "channel key = 1");
    assertThat(squeezed(DINING.with("n", 2).keys("where coin[2]")))
        .contains("C[1], C[2] key coin[1,2] = 0 1");
    assertThat(squeezed(load("muddy.rt").with("n", 4).keys("")))
        .contains("only the others see", "muddy[4] = 1");
  }

  @Test
  void aCounterexampleCanBeDrawn() {
    Run twin = DINING.check("namesThePayer").runs().get(1);
    assertThat(twin.keys(1).toText()).contains("payer = " + twin.value("payer", 0));
    assertThat(twin.belief("C[1]", "payer").after()).containsEntry("3", Fraction.of(1, 2));
    assertThatThrownBy(() -> twin.keys(2)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aBiasedCoinShiftsABelief() throws Exception {
    // C[1] sees two tails and hears 0 1 0. If C[2] paid, coin[3] is tails; if C[3] did, heads.
    Belief belief = DINING.with("heads", "3/4").belief("C[1] about payer where payer == 2");
    Fraction third = Fraction.of(1, 3);
    Fraction none = Fraction.of(0, 1);
    assertThat(belief.before()).isEqualTo(Map.of("0", third, "1", none, "2", third, "3", third));
    assertThat(belief.after())
        .isEqualTo(Map.of("0", none, "1", none, "2", Fraction.of(1, 4), "3", Fraction.of(3, 4)));
    assertThat(texts(belief)).contains("(this run) 2", "3/4 = 0.75", "1/3 ≈ 0.3333");
    assertThat(squeezed(belief)).contains("2 (this run) 1/3 1/4");
  }

  @Test
  void aSecretCanHavePartsAndNamedValues() {
    Belief belief =
        load("lossy-channel.rt").belief("at 1: Receiver about bit, sent where arrived == one");
    assertThat(belief.before())
        .containsOnlyKeys("false, zero", "true, one")
        .containsValue(Fraction.of(1, 2));
    assertThat(belief.after()).containsEntry("true, one", Fraction.of(1, 1));
  }

  @Test
  void equalBarsAreMergedInALongChart() throws Exception {
    Belief belief = DINING.with("n", 20).belief("C[1] about payer where payer == 7");
    assertThat(belief.after()).hasSize(21).containsEntry("20", Fraction.of(1, 19));
    assertThat(texts(belief)).contains("each of 2 … 6", "(this run) 7", "each of 8 … 20");
  }

  @Test
  void classesSplitAsTheChildrenSpeak() throws Exception {
    Picture picture = load("muddy.rt").worlds("Child[1] where muddy[1] && muddy[2]");
    assertThat(texts(picture))
        .contains(
            "Time 0: 7 worlds in 4 classes",
            "Time 1: 7 worlds in 6 classes",
            "Time 2: 7 worlds in 7 classes");
    assertThat(squeezed(picture))
        .contains(
            "labelled with muddy[1..3].",
            "Class 3 muddy[2,3] = 1 0 010 | *110",
            "Class 4, from 3 said[1..3] = 0 0 0 *110");
    assertThat(squeezed(load("muddy.rt").worlds("Child[1] about muddy[1] at 1")))
        .doesNotContain("Time 0")
        .contains("muddy[2,3] = 1 1 at 0, said[1..3] = 0 0 0 at 1 0 | 1");
  }

  @Test
  void withoutAClockAClassSpansAllTimes() {
    Model counter =
        Model.parse(
            "var x: 0..5 = 0 agent A { sees odd = x % 2 == 1 } environment { x := (x + 1) % 6 }");
    assertThat(squeezed(counter.under(Semantics.OBSERVATIONAL).worlds("A")))
        .contains("At any time: 6 worlds in 2 classes", "odd = 0 0 | 2 | 4", "odd = 1 1 | 3 | 5");
  }

  @Test
  void classesAgreeWithTheNaiveEvaluator() {
    int compared = 0;
    for (long seed = 0; seed < 25; seed++) {
      RandomModel random =
          RandomModels.generate(
              seed, EnumSet.of(Feature.PROBABILITIES, Feature.KNOWLEDGE_IN_PROGRAMS));
      NaiveModel naive = random.naive();
      String agent = naive.agents().get(0);
      int time = Math.min(2, naive.end().orElse(0));
      List<roundtable.naive.Run> classes = new ArrayList<>();
      for (roundtable.naive.Run run : naive.runs(time)) {
        if (classes.stream().noneMatch(other -> naive.sameView(agent, run, other, time))) {
          classes.add(run);
        }
      }
      if (classes.size() <= 64) {
        Model model = Model.parse(random.text()).under(Semantics.parse(random.views().word()));
        assertThat(model.worlds(agent + " about true at " + time).toText())
            .as("%s", random)
            .contains(" in " + classes.size() + " class");
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          worlds |   7 | C[1]                          | too large to draw its worlds: there are 1024
          worlds |  12 | C[1]                          | more than 5,000 at time 0
          worlds | 100 | C[1]                          | more than 300 variables
          belief |   3 | ''                            | Say which agent
          belief |   3 | C about payer                 | Name one, such as C[1]
          worlds |   3 | C[1] about                    | Something must follow about
          worlds |   3 | C[1] about payr               | payer
          belief |   3 | C[1]                          | what the belief is about
          belief |   3 | C[1] about 1/2                | the same on every run
          belief |   9 | C[1] about coin               | 512 values
          belief |   3 | C[1] about payer where false  | No run satisfies
          belief |   3 | C[1] about coin[payer]        | index
          keys   | 400 | ''                            | seats for 1 to 300
          """)
  void whatCannotBeDrawnIsExplained(String kind, int n, String question, String message) {
    Model model = DINING.with("n", n);
    assertThatThrownBy(
            () -> {
              switch (kind) {
                case "worlds" -> model.worlds(question);
                case "belief" -> model.belief(question);
                default -> model.keys(question);
              }
            })
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theLocaleChangesNothing() {
    Locale usual = Locale.getDefault();
    String expected = DINING.keys("").toHtml() + DINING.belief("C[1] about payer").toHtml();
    try {
      Locale.setDefault(Locale.forLanguageTag("ar-EG"));
      assertThat(DINING.keys("").toHtml() + DINING.belief("C[1] about payer").toHtml())
          .isEqualTo(expected);
    } finally {
      Locale.setDefault(usual);
    }
  }
}
