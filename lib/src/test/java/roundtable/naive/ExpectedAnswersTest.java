package roundtable.naive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import roundtable.Fraction;

class ExpectedAnswersTest {
  /**
   * The two-phase models have too many keys to list. All that the keys leave of a round is its
   * parity, so here the agents see just that.
   */
  private static String withoutKeys(String model) throws IOException {
    return Files.readString(Path.of("../notebooks/models", model))
        .replace("fresh key[1..n]: bool", "var key[1..n]: bool = false")
        .replace("sees said, key[i], key[i % n + 1]", "sees parity(j in 1..n: said[j])");
  }

  @TestFactory
  Stream<DynamicTest> agreesWithTheRecordedAnswers() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/expected.json")) {
      return JsonParser.parseString(new String(in.readAllBytes(), UTF_8))
          .getAsJsonArray()
          .asList()
          .stream()
          .map(JsonElement::getAsJsonObject)
          .map(
              c ->
                  DynamicTest.dynamicTest(
                      c.get("model") + " " + c.get("set") + c.get("semantics"), () -> compare(c)));
    }
  }

  private static void compare(JsonObject expected) throws IOException {
    Map<String, String> params = new HashMap<>();
    for (JsonElement setting : expected.getAsJsonArray("set")) {
      String[] parts = setting.getAsString().split("=", 2);
      params.put(parts[0], parts[1]);
    }
    NaiveModel model =
        NaiveModel.of(
            withoutKeys(expected.get("model").getAsString()),
            Views.of(expected.get("semantics").getAsString()),
            params);
    JsonObject results = expected.getAsJsonObject("results");
    assertThat(model.end()).hasValue(expected.get("end").getAsInt());
    assertThat(model.checks()).containsExactlyInAnyOrderElementsOf(results.keySet());
    for (String name : model.checks()) {
      Object answer =
          model.isQuery(name) ? model.answer(name) : model.holds(name) ? "holds" : "fails";
      if (answer instanceof Double bits) {
        assertThat(bits).as(name).isCloseTo(results.get(name).getAsDouble(), within(1e-6));
      } else {
        assertThat(new Gson().toJsonTree(answer instanceof Fraction ? answer.toString() : answer))
            .as(name)
            .isEqualTo(results.get(name));
      }
    }
  }

  @Test
  void findsThePapersFirstExample() throws IOException {
    NaiveModel model =
        NaiveModel.of(withoutKeys("two-phase-implementation.rt"), Views.PERFECT_RECALL);
    List<Run> runs = model.runs(22);
    String asked = "forall(i in 1..3: C[i].slot == 2 && C[i].message)";
    Run run =
        RunOrder.smallest(
            runs.stream().filter(r -> model.value(asked, r, 0).equals(true)).toList());
    Run twin =
        RunOrder.twin(
            run,
            runs.stream()
                .filter(
                    r ->
                        model.sameView("C[1]", run, r, 22)
                            && model.value("conflict(2)", r, 22).equals(false))
                .toList());
    assertThat(model.value("K(C[1], conflict(2))", run, 22)).isEqualTo(false);
    assertThat(twin.state(0))
        .containsAllEntriesOf(
            Map.of(
                "C[1].slot",
                2L,
                "C[2].slot",
                0L,
                "C[3].slot",
                0L,
                "C[2].message",
                true,
                "C[3].message",
                true));
    assertThat(model.matching(twin.states())).containsExactly(twin);
  }
}
