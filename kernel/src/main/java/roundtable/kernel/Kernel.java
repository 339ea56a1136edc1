package roundtable.kernel;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.Completions;
import roundtable.kernel.cell.Reserve;
import roundtable.kernel.cell.Runner;
import roundtable.kernel.cell.StandardStreams;
import roundtable.kernel.magic.KernelSession;
import roundtable.kernel.wire.Connection;
import roundtable.kernel.wire.Json;
import roundtable.kernel.wire.Message;

/** The kernel process. Shell requests are answered in turn; control requests at any time. */
public final class Kernel {
  /** How long a failed cell waits for the requests that were sent together with it. */
  private static final int STRAGGLER_MILLIS = 20;

  private final Sockets sockets;
  private final Runner runner = new Runner();
  private final KernelSession session;
  private final History history = new History();
  private final Executions executions;
  private final BlockingQueue<Message> requests = new LinkedBlockingQueue<>();
  private final Queue<Message> behindFailure = new ArrayDeque<>();

  private Kernel(Connection connection) throws IOException {
    sockets = new Sockets(connection);
    sockets.start(requests::add, this::serveControl);
    StandardStreams.redirect();
    session = new KernelSession(runner);
    executions = new Executions(sockets, session, history);
  }

  /** Serves the client of this connection file until the process ends. */
  public static void serve(Path connectionFile) throws IOException, InterruptedException {
    KernelSession.preload();
    Kernel kernel = new Kernel(Connection.read(connectionFile));
    Lifetime.watch(kernel.runner::interrupt);
    kernel.sockets.awaitSubscriber();
    kernel.sockets.status("starting", new JsonObject());
    while (true) {
      try {
        kernel.serveShell();
      } catch (OutOfMemoryError e) {
        Reserve.release();
      }
    }
  }

  public static String version() {
    return Objects.requireNonNullElse(Kernel.class.getPackage().getImplementationVersion(), "0");
  }

  private void serveShell() throws InterruptedException {
    if (requests.isEmpty()) {
      Reserve.trimHeap();
    }
    boolean aborted = !behindFailure.isEmpty();
    Message request = aborted ? behindFailure.remove() : requests.take();
    runner.reset();
    handle(
        request,
        () -> answerShell(request, aborted),
        reply -> sockets.replyOnShell(request, reply));
  }

  private void serveControl(Message request) {
    handle(request, () -> answerAnywhere(request), reply -> sockets.replyOnControl(request, reply));
  }

  /** Surrounds a request with busy and idle. An answer of null is no reply. */
  private void handle(
      Message request, Supplier<@Nullable JsonObject> answer, Consumer<JsonObject> reply) {
    sockets.status("busy", request.header());
    try {
      Optional.ofNullable(answer.get()).ifPresent(reply);
    } catch (RuntimeException | Error e) {
      reply.accept(Contents.failed(CellError.of(e)));
    } finally {
      sockets.status("idle", request.header());
    }
    if (request.type().equals("shutdown_request")) {
      Lifetime.end(sockets);
    }
  }

  private @Nullable JsonObject answerShell(Message request, boolean aborted) {
    JsonObject content = request.content();
    String code = Json.string(content, "code", "");
    return switch (request.type()) {
      case "execute_request" -> aborted ? executions.abort() : execute(request);
      case "complete_request" -> complete(code, cursor(code, content));
      case "inspect_request" -> inspect(code, cursor(code, content));
      case "is_complete_request" -> completeness(code);
      case "history_request" -> history.answer(content);
      case "comm_info_request" -> Contents.ok("comms", new JsonObject());
      case "comm_open" -> refuseComm(request);
      default -> answerAnywhere(request);
    };
  }

  private @Nullable JsonObject answerAnywhere(Message request) {
    return switch (request.type()) {
      case "kernel_info_request" -> Contents.kernelInfo();
      case "interrupt_request" -> {
        runner.interrupt();
        yield Contents.ok();
      }
      case "shutdown_request" ->
          Contents.ok("restart", Json.flag(request.content(), "restart", false));
      default -> null;
    };
  }

  private JsonObject execute(Message request) {
    JsonObject reply = executions.execute(request);
    if (Json.string(reply, "status", "").equals("error")
        && Json.flag(request.content(), "stop_on_error", true)
        && !Json.flag(request.content(), "silent", false)) {
      // Settled before the reply, so that a request sent in answer to it is never aborted.
      Lifetime.pause(STRAGGLER_MILLIS);
      requests.drainTo(behindFailure);
    }
    return reply;
  }

  private JsonObject complete(String code, int cursor) {
    Completions found = session.complete(code.substring(0, cursor));
    JsonObject reply = Contents.ok("matches", found.matches(), "metadata", new JsonObject());
    reply.addProperty("cursor_start", code.codePointCount(0, found.start()));
    reply.addProperty("cursor_end", code.codePointCount(0, cursor));
    return reply;
  }

  private JsonObject inspect(String code, int cursor) {
    Optional<Bundle> help = session.inspect(code, cursor).map(Bundle::text);
    Object data = help.isPresent() ? help.get().data() : new JsonObject();
    return Contents.ok("found", help.isPresent(), "data", data, "metadata", new JsonObject());
  }

  private JsonObject completeness(String code) {
    String status = session.completeness(code);
    return status.equals("incomplete")
        ? Json.of("status", status, "indent", "")
        : Json.of("status", status);
  }

  private @Nullable JsonObject refuseComm(Message request) {
    String id = Json.string(request.content(), "comm_id", "");
    sockets.publish("comm_close", request.header(), Json.of("comm_id", id, "data", Json.of()));
    return null;
  }

  /** The cursor as an index into the string; the protocol counts code points. */
  private static int cursor(String code, JsonObject content) {
    int length = code.codePointCount(0, code.length());
    int position = Json.integer(content, "cursor_pos", length);
    return code.offsetByCodePoints(0, Math.max(0, Math.min(position, length)));
  }
}
