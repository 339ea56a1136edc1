package roundtable.kernel.wire;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A connection file: where a kernel's five sockets are, and the key that signs messages. */
public record Connection(JsonObject fields) {
  public static Connection read(Path file) throws IOException {
    try {
      return new Connection(JsonParser.parseString(Files.readString(file)).getAsJsonObject());
    } catch (JsonParseException | IllegalStateException e) {
      throw new IOException(file + " is not a connection file: it holds no JSON object.", e);
    }
  }

  /** Whether the sockets are files, and not TCP ports. */
  boolean isIpc() throws IOException {
    String transport = Json.string(fields, "transport", "tcp");
    if (!transport.equals("tcp") && !transport.equals("ipc")) {
      throw new IOException("The transport '" + transport + "' is not supported. Use tcp or ipc.");
    }
    return transport.equals("ipc");
  }

  /**
   * The TCP address of {@code shell}, {@code control}, {@code iopub}, {@code stdin} or {@code hb}.
   */
  String address(String channel) throws IOException {
    String ip = Json.string(fields, "ip", "");
    return "tcp://"
        + (ip.contains(":") && !ip.startsWith("[") ? "[" + ip + "]" : ip)
        + ":"
        + port(channel);
  }

  /** A channel's Unix socket, named as jupyter_client does. */
  Path socketFile(String channel) throws IOException {
    String file = Json.string(fields, "ip", "") + "-" + port(channel);
    if (file.startsWith("@") || file.contains("\0")) {
      throw new IOException(
          "Java cannot listen on the abstract socket " + file + ". Give a path as ip.");
    }
    return Path.of(file);
  }

  private int port(String channel) throws IOException {
    int port = Json.integer(fields, channel + "_port", 0);
    if (Json.string(fields, "ip", "").isBlank() || port < 1 || port > 65535) {
      throw new IOException("The connection file needs an ip and a valid " + channel + "_port.");
    }
    return port;
  }

  /** A codec for this connection's key. A missing key is an error; an empty one signs nothing. */
  public Codec codec() throws IOException {
    String key = Json.string(fields, "key", "");
    if (key.isEmpty() && !Json.string(fields, "key", "absent").isEmpty()) {
      throw new IOException("The connection file has no key. An empty key turns signing off.");
    }
    return new Codec(Json.string(fields, "signature_scheme", "hmac-sha256"), key);
  }
}
