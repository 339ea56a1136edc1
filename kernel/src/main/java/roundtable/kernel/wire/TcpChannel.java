package roundtable.kernel.wire;

import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/**
 * A ZeroMQ socket with the one thread that may touch it. Other threads queue what they send, so an
 * interrupt, which closes any NIO channel that its thread is using, cannot harm the socket.
 */
final class TcpChannel implements Channel {

  private final String name;
  private final ZMQ.Socket socket;
  private final Selector selector;
  private final Queue<List<byte[]>> outbox = new ConcurrentLinkedQueue<>();
  private final Thread thread = new Thread(this::serve);
  private volatile Consumer<List<byte[]>> receiver = frames -> {};
  private volatile boolean closing;

  private TcpChannel(ZContext context, SocketType type, String name, String address)
      throws IOException {
    this.name = name;
    selector = Selector.open();
    socket = context.createSocket(type);
    socket.setIPv6(address.contains("["));
    socket.setSndHWM(MAX_UNSENT_MESSAGES);
  }

  /** The kernel's end of a channel. */
  static TcpChannel bind(ZContext context, SocketType type, Connection connection, String name)
      throws IOException {
    String address = connection.address(name);
    TcpChannel channel = new TcpChannel(context, type, name, address);
    channel.socket.setMaxMsgSize(MAX_FRAME_BYTES);
    if (type == SocketType.XPUB) {
      channel.socket.setXpubVerbose(true);
    } else if (type == SocketType.ROUTER) {
      // A client that reconnects keeps its identity, and must displace its dead connection.
      channel.socket.setRouterHandover(true);
    }
    try {
      channel.socket.bind(address);
    } catch (ZMQException | IllegalArgumentException e) {
      throw new IOException("Cannot listen on " + address + ": " + e.getMessage(), e);
    }
    return channel;
  }

  /** A client's end of a channel. */
  static TcpChannel connect(ZContext context, SocketType type, Connection connection, String name)
      throws IOException {
    String address = connection.address(name);
    TcpChannel channel = new TcpChannel(context, type, name, address);
    channel.socket.setReconnectIVL(20);
    channel.socket.setHandshakeIvl(3000);
    if (type == SocketType.SUB) {
      channel.socket.subscribe(ZMQ.SUBSCRIPTION_ALL);
    }
    channel.socket.connect(address);
    return channel;
  }

  @Override
  public void start(Consumer<List<byte[]>> receiver) {
    this.receiver = receiver;
    thread.setName("roundtable-" + name);
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void send(List<byte[]> frames) {
    outbox.add(frames);
    selector.wakeup();
  }

  @Override
  public void close() throws InterruptedException {
    closing = true;
    selector.wakeup();
    thread.join(1000);
  }

  private void serve() {
    try (Selector signals = selector) {
      socket.getFD().register(signals, SelectionKey.OP_READ);
      while (!closing || !outbox.isEmpty()) {
        try {
          if (!exchange()) {
            signals.select();
            signals.selectedKeys().clear();
          }
        } catch (RuntimeException | OutOfMemoryError e) {
          // One message is lost, perhaps because a cell has filled the heap; the channel lives.
        }
      }
    } catch (IOException e) {
      throw new IllegalStateException("The " + name + " channel has failed.", e);
    }
  }

  /** Sends what waits and receives one message. False if no message was waiting. */
  private boolean exchange() {
    for (List<byte[]> frames = outbox.poll(); frames != null; frames = outbox.poll()) {
      for (int i = 0; i < frames.size(); i++) {
        socket.send(frames.get(i), i + 1 < frames.size() ? ZMQ.SNDMORE : 0);
      }
    }
    // The descriptor signals changes only, so the socket is asked last, just before any sleep.
    if ((socket.getEvents() & ZMQ.Poller.POLLIN) == 0) {
      return closing;
    }
    List<byte[]> frames = new ArrayList<>();
    do {
      frames.add(socket.recv());
    } while (socket.hasReceiveMore());
    receiver.accept(frames);
    return true;
  }
}
