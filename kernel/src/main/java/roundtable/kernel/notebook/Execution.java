package roundtable.kernel.notebook;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import roundtable.kernel.client.Jvm;
import roundtable.kernel.client.KernelProcess;
import roundtable.kernel.wire.Json;
import roundtable.kernel.wire.Message;

/** A notebook's outputs from one run in a new kernel, in the form in which Jupyter stores them. */
public final class Execution {
  private final List<List<JsonObject>> outputs = new ArrayList<>();
  private final Map<String, List<JsonObject>> byRequest = new HashMap<>();
  private final Map<String, JsonObject> displays = new HashMap<>();
  private final List<String> failures = new ArrayList<>();
  private final Map<Integer, Integer> counts = new HashMap<>();
  private int finished;

  private Execution(Notebook notebook) {
    notebook.cells().forEach(cell -> outputs.add(new ArrayList<>()));
  }

  /** Runs the cells in order: all of them, or up to an error that no tag expects. */
  public static Execution of(Notebook notebook, boolean keepGoing)
      throws IOException, InterruptedException {
    Execution execution = new Execution(notebook);
    try (KernelProcess kernel =
        new KernelProcess(Jvm.kernel(Jvm.jar(), List.of()), notebook.directory())) {
      for (int i = 0; i < notebook.cells().size(); i++) {
        NotebookCell cell = notebook.cells().get(i);
        boolean runs = cell.isLive() && !cell.source().isBlank();
        if (runs && !execution.run(kernel, cell, i, keepGoing)) {
          break;
        }
        execution.finished++;
      }
    }
    return execution;
  }

  /** The outputs of the cell at this index. */
  public List<JsonObject> outputs(int cell) {
    return outputs.get(cell);
  }

  /** The number that Jupyter shows beside the cell at this index; null if it did not run. */
  @Nullable Integer count(int cell) {
    return counts.get(cell);
  }

  /** How many cells come before the one that stopped the run; all of them if none did. */
  public int finished() {
    return finished;
  }

  /** A description of each unexpected error. */
  public List<String> failures() {
    return failures;
  }

  private boolean run(KernelProcess kernel, NotebookCell cell, int index, boolean keepGoing)
      throws InterruptedException {
    List<JsonObject> shown = outputs.get(index);
    String id = kernel.execute(cell.source());
    byRequest.put(id, shown);
    counts.put(index, byRequest.size());
    String heading = "Cell [" + byRequest.size() + "] failed. ";
    try {
      kernel.await(id, this::accept);
    } catch (KernelProcess.Died e) {
      List<String> lines = List.of(String.valueOf(e.getMessage()));
      shown.add(Json.of("output_type", "error", "ename", "KernelDied", "traceback", lines));
      failures.add(heading + e.getMessage());
      return false;
    }
    Optional<JsonObject> error = shown.stream().filter(output -> output.has("ename")).findFirst();
    if (error.isEmpty() || cell.hasTag("raises-exception")) {
      return true;
    }
    failures.add(heading + traceback(error.get()));
    return keepGoing;
  }

  static String traceback(JsonObject error) {
    List<String> lines = new ArrayList<>();
    Json.array(error, "traceback")
        .forEach(line -> lines.add(line.isJsonPrimitive() ? line.getAsString() : ""));
    return String.join("\n", lines);
  }

  private void accept(Message message) {
    List<JsonObject> shown = byRequest.getOrDefault(message.parentId(), new ArrayList<>());
    JsonObject output = message.content();
    String display = Json.string(Json.object(output, "transient"), "display_id", "");
    output.remove("transient");
    output.addProperty("output_type", message.type());
    switch (message.type()) {
      case "stream" -> append(shown, output);
      case "execute_result", "error" -> shown.add(output);
      case "display_data" -> {
        shown.add(output);
        displays.put(display, output);
      }
      case "update_display_data" ->
          displays.getOrDefault(display, new JsonObject()).add("data", output.get("data"));
      case "clear_output" -> shown.clear();
      default -> {}
    }
  }

  /** Joins neighbouring text, so that the result does not depend on when it was flushed. */
  private static void append(List<JsonObject> shown, JsonObject stream) {
    JsonObject last = shown.isEmpty() ? new JsonObject() : shown.get(shown.size() - 1);
    if (stream.get("name").equals(last.get("name"))) {
      last.addProperty("text", Json.string(last, "text", "") + Json.string(stream, "text", ""));
    } else {
      shown.add(stream);
    }
  }
}
