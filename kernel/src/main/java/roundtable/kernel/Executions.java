package roundtable.kernel;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.Output;
import roundtable.kernel.cell.Reserve;
import roundtable.kernel.cell.RunningCell;
import roundtable.kernel.magic.KernelSession;
import roundtable.kernel.wire.Json;
import roundtable.kernel.wire.Message;

/** Answers {@code execute_request}: counts cells, runs them and publishes what they show. */
final class Executions {
  private final Sockets sockets;
  private final KernelSession session;
  private final History history;
  private int count;

  Executions(Sockets sockets, KernelSession session, History history) {
    this.sockets = sockets;
    this.session = session;
    this.history = history;
  }

  /** The reply to a request that is skipped because one before it failed. */
  JsonObject abort() {
    return Json.of("status", "aborted", "execution_count", count);
  }

  JsonObject execute(Message request) {
    JsonObject content = request.content();
    String code = Json.string(content, "code", "");
    boolean silent = Json.flag(content, "silent", false);
    boolean stored = !silent && Json.flag(content, "store_history", true);
    count += stored ? 1 : 0;
    if (!silent) {
      publish(request, "execute_input", counted(Json.of("code", code)));
    }
    Optional<Bundle> result = Optional.empty();
    JsonObject reply;
    try {
      result = run(code, cell(request, silent));
      if (!silent && result.isPresent()) {
        publish(request, "execute_result", counted(Contents.data(result.get())));
      }
      reply = Contents.ok("payload", List.of(), "user_expressions", userExpressions(request));
    } catch (CellError error) {
      if (!silent) {
        publish(request, "error", Contents.error(error));
      }
      reply = Contents.failed(error);
    }
    if (stored) {
      history.add(count, code, result.map(Bundle::toString).orElse(null));
    }
    return counted(reply);
  }

  private RunningCell cell(Message request, boolean silent) {
    return new RunningCell(
        count,
        silent ? output -> {} : output -> publish(request, output),
        Json.flag(request.content(), "allow_stdin", true) ? () -> sockets.readLine(request) : null);
  }

  private Optional<Bundle> run(String code, RunningCell cell) {
    try {
      return session.execute(code, cell);
    } catch (OutOfMemoryError e) {
      Reserve.release();
      throw CellError.of(e);
    } catch (RuntimeException | Error e) {
      // The compiler throws too, as on an expression nested thousands deep.
      throw CellError.of(e);
    } finally {
      cell.end();
    }
  }

  private JsonObject userExpressions(Message request) {
    JsonObject expressions = Json.object(request.content(), "user_expressions");
    JsonObject values = new JsonObject();
    for (String name : expressions.keySet()) {
      try {
        Optional<Bundle> value = run(Json.string(expressions, name, ""), cell(request, true));
        values.add(
            name, Contents.with(Contents.data(value.orElse(Bundle.text(""))), "status", "ok"));
      } catch (CellError error) {
        values.add(name, Contents.failed(error));
      }
    }
    return values;
  }

  private void publish(Message request, Output output) {
    if (output instanceof Output.Stream stream) {
      publish(request, "stream", Json.of("name", stream.name(), "text", stream.text()));
    } else if (output instanceof Output.Show show) {
      publish(request, "display_data", Contents.display(show.id(), show.bundle()));
    } else if (output instanceof Output.Update update) {
      publish(request, "update_display_data", Contents.display(update.id(), update.bundle()));
    } else {
      publish(request, "clear_output", Json.of("wait", false));
    }
  }

  private void publish(Message request, String type, JsonObject content) {
    sockets.publish(type, request.header(), content);
  }

  private JsonObject counted(JsonObject content) {
    return Contents.with(content, "execution_count", count);
  }
}
