package roundtable.kernel.client;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import roundtable.kernel.wire.Channel;
import roundtable.kernel.wire.Codec;
import roundtable.kernel.wire.Connection;
import roundtable.kernel.wire.Json;
import roundtable.kernel.wire.Message;

/** A child kernel on the loopback interface, behind a random key. It ends with this process. */
public final class KernelProcess implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  /** The kernel has ended, as after {@code System.exit} in a cell. */
  public static final class Died extends IOException {
    private static final long serialVersionUID = 1;

    Died(int status) {
      super("The kernel ended with exit status " + status + ".");
    }
  }

  private final ZContext context = new ZContext();
  private final BlockingQueue<Message> published = new LinkedBlockingQueue<>();
  private final Codec codec;
  private final Channel shell;
  private final Channel iopub;
  private final Process process;

  /** Runs a command from {@link Jvm#kernel} in this directory, and waits until it listens. */
  public KernelProcess(List<String> command, Path directory)
      throws IOException, InterruptedException {
    Connection connection = freeConnection();
    codec = connection.codec();
    // A temporary file is readable by its owner alone, which keeps the key private.
    Path file = Files.createTempFile("roundtable-kernel-", ".json");
    try {
      Files.writeString(file, connection.fields().toString());
      ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(command));
      builder.command().add(file.toAbsolutePath().toString());
      builder.environment().put("JPY_PARENT_PID", Long.toString(ProcessHandle.current().pid()));
      builder.redirectOutput(ProcessBuilder.Redirect.DISCARD);
      builder.redirectError(ProcessBuilder.Redirect.INHERIT);
      process = builder.directory(directory.toFile()).start();
      shell = Channel.connect(context, SocketType.DEALER, connection, "shell");
      iopub = Channel.connect(context, SocketType.SUB, connection, "iopub");
      shell.start(reply -> {});
      iopub.start(frames -> codec.decode(frames).ifPresent(published::add));
      next();
    } finally {
      Files.delete(file);
    }
  }

  private static Connection freeConnection() throws IOException {
    JsonObject fields = Json.of("ip", LOOPBACK, "key", UUID.randomUUID().toString());
    List<ServerSocket> held = new ArrayList<>();
    try {
      for (String channel : List.of("shell", "control", "iopub", "stdin", "hb")) {
        ServerSocket socket = new ServerSocket(0, 1, InetAddress.getAllByName(LOOPBACK)[0]);
        held.add(socket);
        fields.addProperty(channel + "_port", socket.getLocalPort());
      }
    } finally {
      for (ServerSocket socket : held) {
        socket.close();
      }
    }
    return new Connection(fields);
  }

  /** Sends a cell, and returns the id that its outputs name as their parent. */
  public String execute(String code) {
    return send(
        "execute_request", Json.of("code", code, "allow_stdin", false, "stop_on_error", false));
  }

  /** Sends any request on the shell channel, and returns its id. */
  public String send(String type, JsonObject content) {
    Message request = Message.of(List.of(), type, new JsonObject(), content);
    shell.send(codec.encode(request));
    return request.id();
  }

  /** Passes on all that the kernel publishes until it has finished this request. */
  public void await(String id, Consumer<Message> listener) throws Died, InterruptedException {
    Message message;
    do {
      message = next();
      listener.accept(message);
    } while (!message.parentId().equals(id)
        || !Json.string(message.content(), "execution_state", "").equals("idle"));
  }

  private Message next() throws Died, InterruptedException {
    while (true) {
      boolean alive = process.isAlive();
      Message message = published.poll(100, TimeUnit.MILLISECONDS);
      if (message != null) {
        return message;
      } else if (!alive) {
        throw new Died(process.exitValue());
      }
    }
  }

  @Override
  public void close() {
    try {
      send("shutdown_request", Json.of("restart", false));
      process.waitFor(5, TimeUnit.SECONDS);
      shell.close();
      iopub.close();
      context.close();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      process.destroyForcibly();
    }
  }
}
