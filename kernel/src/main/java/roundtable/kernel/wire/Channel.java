package roundtable.kernel.wire;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.zeromq.SocketType;
import org.zeromq.ZContext;

/** One end of a ZeroMQ connection. A message is a list of frames. */
public interface Channel {
  /** A longer frame closes its connection. */
  int MAX_FRAME_BYTES = 64 << 20;

  /** Past this many, messages to a client that does not read are dropped. */
  int MAX_UNSENT_MESSAGES = 100_000;

  /** The kernel's end of a channel, which is of the type {@code ROUTER} or {@code XPUB}. */
  static Channel bind(ZContext context, SocketType type, Connection connection, String name)
      throws IOException {
    return connection.isIpc()
        ? new UnixChannel(type, name, connection.socketFile(name))
        : TcpChannel.bind(context, type, connection, name);
  }

  /** A client's end of a channel, over TCP. */
  static Channel connect(ZContext context, SocketType type, Connection connection, String name)
      throws IOException {
    return TcpChannel.connect(context, type, connection, name);
  }

  /** Starts to give incoming messages to the receiver, one at a time, on the channel's threads. */
  void start(Consumer<List<byte[]>> receiver);

  /** Sends from any thread, in order and without blocking. */
  void send(List<byte[]> frames);

  /** Sends what is queued, and stops. */
  void close() throws InterruptedException;
}
