package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.geom.Point2D;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import roundtable.WorldGraph.Panel;
import roundtable.naive.NaiveModel;
import roundtable.naive.RandomModel;
import roundtable.naive.RandomModels;
import roundtable.naive.RandomModels.Feature;

class WorldGraphTest {
  private static final Model DINING = Examples.load("dining.rt");
  private static final Model MUDDY = Examples.load("muddy.rt");
  private static final Model DATES =
      Model.parse(
          """
          type Month = {May, June, July, August}
          var m: Month
          var d: 14..19
          init m == May && d in {15, 16, 19} || m == June && d in {17, 18}
            || m == July && d in {14, 16} || m == August && d in {14, 15, 17}
          agent Albert { sees m }
          agent Bernard { sees d }
          """);

  private static Point2D where(Panel panel, String label) {
    Matcher found =
        Pattern.compile("<text x=\"([^\"]+)\" y=\"([^\"]+)\"[^>]*>" + Pattern.quote(label) + "<")
            .matcher(panel.toSvg());
    assertThat(found.find()).as(label).isTrue();
    return new Point2D.Double(
        Double.parseDouble(found.group(1)), Double.parseDouble(found.group(2)));
  }

  @Test
  void threeChildrenMakeACubeWhoseWorldsKeepTheirPlaces() {
    List<Panel> panels =
        MUDDY.graph("shade KW(Child[1], muddy[1]) where muddy[1] && muddy[2]").panels();
    Panel start = panels.get(0);
    assertThat(start.shaded()).containsExactly("100");
    assertThat(start.actual()).contains("110");
    assertThat(panels.get(1).classes().get("Child[1]"))
        .filteredOn(worlds -> worlds.size() > 1)
        .containsExactly(List.of("011", "111"));
    for (String world : start.worlds()) {
      assertThat(where(panels.get(3), world)).isEqualTo(where(start, world));
      for (int bit = 0; bit < 3; bit++) {
        if (world.charAt(bit) == '0') {
          Point2D from = where(start, world);
          Point2D to = where(start, world.substring(0, bit) + 1 + world.substring(bit + 1));
          Point2D near = where(start, "111".substring(0, bit) + 0 + "111".substring(bit + 1));
          Point2D far = where(start, "111");
          assertThat(
                  Point2D.distance(
                      to.getX() - from.getX(),
                      to.getY() - from.getY(),
                      far.getX() - near.getX(),
                      far.getY() - near.getY()))
              .isLessThan(0.5);
        }
      }
    }
  }

  @Test
  void datesMakeAGrid() {
    Panel panel = DATES.graph("").panels().get(0);
    assertThat(panel.worlds()).hasSize(10);
    panel
        .classes()
        .get("Albert")
        .forEach(
            row ->
                assertThat(row.stream().map(date -> where(panel, date).getY()).distinct())
                    .hasSize(1));
    panel
        .classes()
        .get("Bernard")
        .forEach(
            column ->
                assertThat(column.stream().map(date -> where(panel, date).getX()).distinct())
                    .hasSize(1));
  }

  @Test
  void eachLineOfADialogueHasAPanelInWhichWorldsFade() {
    Model cheryl =
        DATES.extend(
            "dialogue { Albert says K(!KW(Bernard, m))  Bernard says KW(m)  Albert says KW(d) }");
    List<Panel> panels = cheryl.graph("").panels();
    assertThat(panels).extracting(panel -> panel.worlds().size()).containsExactly(10, 5, 3, 1);
    assertThat(panels.get(2).worlds()).containsExactly("July 16", "August 15", "August 17");
    assertThat(panels.get(2).toSvg()).contains("after Bernard says KW(m)");
    assertThat(panels.get(0).actual()).contains("July 16");
    assertThat(where(panels.get(3), "May 19")).isEqualTo(where(panels.get(0), "May 19"));
    assertThat(cheryl.graph("at 1").panels().get(0).dropped()).hasSize(5).contains("June 17");
    Panel told = DATES.extend("dialogue { reveal d to {Albert} }").graph("").panels().get(1);
    assertThat(told.classes().get("Albert")).hasSize(10);
    assertThat(told.classes().get("Bernard")).hasSize(6);
  }

  @Test
  void noTwoOfManyWorldsOverlap() {
    for (Panel panel :
        List.of(
            DINING.graph("").panels().get(0),
            DINING.graph("at 1").panels().get(0),
            MUDDY.with("n", 5).graph("at 0").panels().get(0))) {
      List<Point2D> spots = panel.worlds().stream().map(world -> where(panel, world)).toList();
      assertThat(spots.size()).isBetween(31, 32);
      for (Point2D spot : spots) {
        assertThat(spots)
            .filteredOn(
                other ->
                    Math.abs(other.getX() - spot.getX()) < 62
                        && Math.abs(other.getY() - spot.getY()) < 30)
            .hasSize(1);
      }
    }
    assertThat(DINING.graph("at 1").toHtml())
        .isEqualTo(Examples.load("dining.rt").graph("at 1").toHtml());
  }

  @Test
  void aboutMergesOnlyWorldsThatAgreeOnAllKnowledge() {
    Panel end = DINING.graph("C about payer").panels().get(1);
    assertThat(end.classes().get("C[1]"))
        .containsExactly(List.of("0"), List.of("1"), List.of("2", "3"));
    // Bernard knows the month on May 19, and not on May 15.
    WorldGraph months = DATES.graph("about m");
    assertThat(months.panels().get(0).worlds()).contains("May #1", "May #3");
    assertThat(months.toText()).contains("numbered with #");
  }

  @Test
  void aDrawSplitsAWorld() {
    Model toss =
        Model.parse("var x: bool = false  agent A { sees x  x := any(false, true) }  agent B { }");
    List<Panel> panels = toss.graph("where x").panels();
    assertThat(panels.get(0).worlds()).hasSize(1);
    assertThat(panels.get(0).actual()).isPresent();
    assertThat(panels.get(1).classes())
        .isEqualTo(
            Map.of("A", List.of(List.of("0"), List.of("1")), "B", List.of(List.of("0", "1"))));
    assertThat(panels.get(1).actual()).contains("1");
    assertThat(toss.graph("").toText()).contains("labelled with x at 1.");
  }

  @Test
  void withoutAClockOnePanelHasEveryState() {
    Model counter =
        Model.parse(
            "var x: 0..5 = 0 agent A { sees odd = x % 2 == 1 } environment { x := (x + 1) % 6 }");
    List<Panel> panels =
        counter.under(Semantics.OBSERVATIONAL).graph("shade K(A, x != 0) where x == 4").panels();
    assertThat(panels).hasSize(1);
    assertThat(panels.get(0).classes().get("A"))
        .containsExactly(List.of("0", "2", "4"), List.of("1", "3", "5"));
    assertThat(panels.get(0).shaded()).containsExactly("1", "3", "5");
    assertThat(panels.get(0).actual()).contains("4");
  }

  @Test
  void oneAgentStillGetsBoxesWhateverItsName() {
    Model model = Model.parse("var x: bool  agent shade { sees x }  agent B { }");
    for (String question : List.of("shade", "{shade}", "shade about x", "at 0: shade where x")) {
      assertThat(model.worlds(question).toText())
          .startsWith("shade cannot tell the worlds of a class apart");
    }
    for (String question :
        List.of("", "shade, B", "{shade, B} at 0", "shade x", "B shade x", "where x shade !x")) {
      assertThat(model.worlds(question)).as(question).isInstanceOf(WorldGraph.class);
    }
  }

  /**
   * What can be read off a panel, two levels of knowledge deep, is true of exactly the same runs.
   */
  @Test
  void theGraphAgreesWithTheNaiveEvaluator() {
    int compared = 0;
    for (long seed = 0; seed < 40; seed++) {
      RandomModel random = RandomModels.generate(seed, EnumSet.of(Feature.KNOWLEDGE_IN_PROGRAMS));
      NaiveModel naive = random.naive();
      int time = Math.min(2, naive.end().orElse(0));
      List<roundtable.naive.Run> runs = naive.runs(time);
      if (runs.size() > 64 || !random.views().word().matches("perfect-recall|clock")) {
        continue;
      }
      String cell = runs.get(0).state(0).keySet().iterator().next();
      String outer = naive.agents().get(0);
      String inner = naive.agents().get(naive.agents().size() - 1);
      Model model = Model.parse(random.text()).under(Semantics.parse(random.views().word()));
      Panel panel = model.graph("about " + cell + " at " + time).panels().get(0);
      Set<Object> drawn = new HashSet<>();
      for (String world : panel.worlds()) {
        drawn.add(
            List.of(
                value(world),
                classOf(panel, outer, world).stream()
                    .map(
                        other ->
                            classOf(panel, inner, other).stream()
                                .map(WorldGraphTest::value)
                                .collect(Collectors.toSet()))
                    .collect(Collectors.toSet())));
      }
      Set<Object> listed = new HashSet<>();
      for (roundtable.naive.Run run : runs) {
        listed.add(
            List.of(
                value(run.state(time).get(cell)),
                runs.stream()
                    .filter(other -> naive.sameView(outer, run, other, time))
                    .map(
                        other ->
                            runs.stream()
                                .filter(third -> naive.sameView(inner, other, third, time))
                                .map(third -> value(third.state(time).get(cell)))
                                .collect(Collectors.toSet()))
                    .collect(Collectors.toSet())));
      }
      assertThat(drawn).as("%s", random).isEqualTo(listed);
      compared++;
    }
    assertThat(compared).isGreaterThan(10);
  }

  private static String value(Object labelOrValue) {
    return labelOrValue instanceof Boolean truth
        ? (truth ? "1" : "0")
        : labelOrValue.toString().replaceFirst(" #.*", "");
  }

  private static List<String> classOf(Panel panel, String agent, String world) {
    return panel.classes().get(agent).stream()
        .filter(worlds -> worlds.contains(world))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4 | ''                  | would have 80 worlds, and there is room for 64
          4 | C                   | keep only some values with about
          9 | about payer         | Name a few of them, as in: C[1], C[2]
          3 | C shade             | Something must follow shade
          3 | shade payer         | payer
          3 | C[1], D             | Unknown name D
          3 | shade coin[payer]   | index
          3 | where false         | No run satisfies
          """)
  void whatCannotBeDrawnIsExplained(int n, String question, String message) {
    assertThatThrownBy(() -> DINING.with("n", n).worlds(question))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }

  @Test
  void textStandsOutInBothThemes() {
    for (Picture picture :
        List.of(
            MUDDY.with("n", 5).graph("shade muddy[1] at 0"),
            MUDDY.worlds("Child[1] where muddy[1]"),
            DINING.keys("where coin[1]"),
            DINING.belief("C[1] about payer"))) {
      String svg = picture.toSvg();
      Map<String, String> dark = new HashMap<>();
      Pattern.compile("\\[fill=\"(#\\w+)\"]\\{fill:(#\\w+)}")
          .matcher(svg)
          .results()
          .forEach(rule -> dark.put(rule.group(1), rule.group(2)));
      // Text lies on the paper, or on the box that was drawn just before it.
      Matcher text =
          Pattern.compile("(?:<rect [^>]*fill=\"(#\\w+)\"[^>]*>\n)?<text [^>]*fill=\"(#\\w+)\"")
              .matcher(svg);
      int seen = 0;
      for (String box = "#ffffff"; text.find(); seen++) {
        box = text.group(1) == null ? box : text.group(1);
        String ink = text.group(2);
        for (String ground : ink.equals("#ffffff") ? List.of(box) : List.of("#ffffff", "#f3f4f6")) {
          assertThat(contrast(ink, ground)).as(ink).isGreaterThanOrEqualTo(4.5);
          assertThat(contrast(dark.get(ink), dark.getOrDefault(ground, dark.get("#ffffff"))))
              .as(ink)
              .isGreaterThanOrEqualTo(4.5);
        }
      }
      assertThat(seen).isGreaterThan(5);
    }
  }

  /** The ratio that the Web Content Accessibility Guidelines define. */
  private static double contrast(String one, String other) {
    double ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
    return Math.max(ratio, 1 / ratio);
  }

  private static double luminance(String colour) {
    double[] weights = {0.2126, 0.7152, 0.0722};
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      double part = Integer.parseInt(colour.substring(1 + 2 * i, 3 + 2 * i), 16) / 255.0;
      sum += weights[i] * (part <= 0.04045 ? part / 12.92 : Math.pow((part + 0.055) / 1.055, 2.4));
    }
    return sum;
  }
}
