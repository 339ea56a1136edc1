package roundtable.internal.run.sweep.spark;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.Limits;
import roundtable.Semantics;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.result.ModelRecipe;
import roundtable.internal.report.sweep.CellStatus;
import roundtable.internal.report.sweep.SweepCell;
import roundtable.internal.run.LimitedRunner;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.run.ModelLoader;
import roundtable.internal.run.sweep.SweepTask;
import roundtable.internal.solve.plan.Optimisation;

/**
 * Models, tasks and cells as they travel, each as one line of JSON. Both ends run the same classes,
 * so this is no stored format. Unlike a saved sweep, it keeps the tables of counterexamples.
 */
final class Messages {
  private record Model(ModelRecipe recipe, Set<Optimisation> enabled) {}

  private record Task(
      SweepCell.Job job,
      Map<String, String> settings,
      Semantics semantics,
      @Nullable Integer horizon,
      CheckReport.Request request,
      @Nullable String timeout,
      long memory) {}

  private static final Gson GSON =
      new GsonBuilder()
          .serializeNulls()
          .disableHtmlEscaping()
          .registerTypeAdapter(Block.class, new TaggedBlock())
          .registerTypeHierarchyAdapter(CellStatus.class, new StatusText())
          .create();

  private Messages() {}

  static String ofModel(ModelConfig config) {
    return GSON.toJson(new Model(config.recipe(), config.enabled()));
  }

  static ModelConfig model(String json) {
    Model model = GSON.fromJson(json, Model.class);
    return LimitedRunner.PLAIN
        .run(() -> ModelLoader.rebuild(model.recipe(), "The sweep"))
        .withOnly(model.enabled());
  }

  static String ofTask(SweepTask task) {
    ModelConfig config = task.config();
    return GSON.toJson(
        new Task(
            task.job(),
            config.settings(),
            config.semantics(),
            config.horizon(),
            task.request(),
            task.limits().timeout().map(Duration::toString).orElse(null),
            task.limits().memory().orElse(0)));
  }

  static SweepTask task(String json, ModelConfig model) {
    Task task = GSON.fromJson(json, Task.class);
    Limits limits = task.memory() == 0 ? Limits.none() : Limits.none().withMemory(task.memory());
    return new SweepTask(
        task.job(),
        model.withSettings(task.settings()).under(task.semantics()).withHorizon(task.horizon()),
        task.request(),
        task.timeout() == null ? limits : limits.withTimeout(Duration.parse(task.timeout())));
  }

  static String ofCells(List<SweepCell> cells) {
    return GSON.toJson(cells);
  }

  static List<SweepCell> cells(String json) {
    return List.of(GSON.fromJson(json, SweepCell[].class));
  }

  /** Writes a block under the name of its class. */
  private static final class TaggedBlock implements JsonSerializer<Block>, JsonDeserializer<Block> {
    @Override
    public JsonElement serialize(Block block, Type type, JsonSerializationContext context) {
      JsonObject json = new JsonObject();
      json.add(block.getClass().getSimpleName(), context.serialize(block));
      return json;
    }

    @Override
    public Block deserialize(JsonElement json, Type type, JsonDeserializationContext context) {
      JsonObject tagged = json.getAsJsonObject();
      Class<?> kind =
          Stream.of(Block.class.getPermittedSubclasses())
              .filter(known -> tagged.has(known.getSimpleName()))
              .findAny()
              .orElseThrow();
      return context.deserialize(tagged.get(kind.getSimpleName()), kind);
    }
  }

  private static final class StatusText extends TypeAdapter<CellStatus> {
    @Override
    public void write(JsonWriter out, CellStatus status) throws IOException {
      out.value(status.toString());
    }

    @Override
    public CellStatus read(JsonReader in) throws IOException {
      String text = in.nextString();
      return CellStatus.all()
          .filter(known -> known.toString().equals(text))
          .findAny()
          .orElseThrow();
    }
  }
}
