package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import roundtable.naive.NaiveModel;
import roundtable.naive.Views;

/** The answers for the example models, which were computed without this engine. */
class RecordedAnswersTest {

  @TestFactory
  Stream<DynamicTest> reportsMatch() throws IOException {
    return JsonParser.parseString(Files.readString(Path.of("src/test/resources/expected.json")))
        .getAsJsonArray()
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .map(
            c ->
                DynamicTest.dynamicTest(
                    c.get("model") + " " + c.get("set") + c.get("semantics"), () -> compare(c)));
  }

  @ParameterizedTest(name = "example {index}")
  @MethodSource("roundtable.naive.LanguageReferenceTest#examples")
  void theLanguageReferencesExamplesHold(String text) {
    Semantics semantics =
        text.contains("observational") ? Semantics.OBSERVATIONAL : Semantics.PERFECT_RECALL;
    Report report = Model.parse(text).under(semantics).check();
    Views views = semantics == Semantics.OBSERVATIONAL ? Views.OBSERVATIONAL : Views.PERFECT_RECALL;
    assertThat(report.results())
        .extracting(Result::name)
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(NaiveModel.of(text, views).checks());
    assertThat(report.holds()).isTrue();
  }

  private static void compare(JsonObject expected) {
    Model model =
        Examples.load(expected.get("model").getAsString())
            .under(Semantics.parse(expected.get("semantics").getAsString()));
    for (JsonElement setting : expected.getAsJsonArray("set")) {
      String[] parts = setting.getAsString().split("=", 2);
      model = model.with(parts[0], parts[1]);
    }
    JsonObject report = JsonParser.parseString(model.check().toJson()).getAsJsonObject();
    JsonObject answers = expected.getAsJsonObject("results");
    assertThat(report.get("format").getAsInt()).isEqualTo(1);
    assertThat(report.get("end")).isEqualTo(expected.get("end"));
    assertThat(report.getAsJsonArray("results")).isNotEmpty().hasSize(answers.size());
    for (JsonElement element : report.getAsJsonArray("results")) {
      JsonObject result = element.getAsJsonObject();
      JsonElement wanted = answers.get(result.get("name").getAsString());
      JsonElement found = result.has("verdict") ? result.get("verdict") : result.get("value");
      if (wanted.isJsonPrimitive() && wanted.getAsJsonPrimitive().isNumber()) {
        assertThat(found.getAsDouble()).isCloseTo(wanted.getAsDouble(), within(1e-6));
      } else {
        assertThat(found).as("%s", result).isEqualTo(wanted);
      }
    }
  }
}
