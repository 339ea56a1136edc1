package roundtable.kernel.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.zeromq.SocketType;

/**
 * A {@code ROUTER} or {@code XPUB} socket of the {@code ipc} transport. JeroMQ only imitates that
 * with TCP, and a relay to a port would let every local user read the outputs. Each peer has a
 * thread that reads and one that writes, so a cell's thread never touches a socket.
 */
final class UnixChannel implements Channel {
  private static final int LINGER_MILLIS = 500;
  private static final int RETRY_MILLIS = 50;
  private static final byte SUBSCRIBE = 1;

  private final SocketType type;
  private final String name;
  private final Path file;
  private final ServerSocketChannel server;

  /** By identity, with a character for each byte. */
  private final Map<String, Peer> peers = new ConcurrentHashMap<>();

  private volatile Consumer<List<byte[]>> receiver = frames -> {};

  UnixChannel(SocketType type, String name, Path file) throws IOException {
    this.type = type;
    this.name = name;
    this.file = file;
    try {
      server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
      // A killed kernel leaves its socket behind. An ordinary file is not ours to delete.
      if (Files.exists(file)
          && Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
              .isOther()) {
        Files.delete(file);
      }
      server.bind(UnixDomainSocketAddress.of(file));
    } catch (IOException | UnsupportedOperationException e) {
      throw new IOException("Cannot listen on ipc://" + file + ": " + e.getMessage(), e);
    }
  }

  @Override
  public void start(Consumer<List<byte[]>> receiver) {
    this.receiver = receiver;
    daemon(this::accept).start();
  }

  @Override
  public void send(List<byte[]> frames) {
    String first = text(frames.get(0));
    if (type == SocketType.XPUB) {
      for (Peer peer : peers.values()) {
        if (peer.topics.stream().anyMatch(first::startsWith)) {
          peer.enqueue(frames);
        }
      }
    } else {
      Peer peer = peers.get(first);
      if (peer != null && frames.size() > 1) {
        peer.enqueue(frames.subList(1, frames.size()));
      }
    }
  }

  @Override
  public void close() throws InterruptedException {
    for (Peer peer : peers.values()) {
      peer.enqueue(List.of());
      peer.writer.join(LINGER_MILLIS);
    }
    try {
      server.close();
      Files.deleteIfExists(file);
    } catch (IOException e) {
      // The next kernel on this path removes the file.
    }
  }

  private void accept() {
    while (server.isOpen()) {
      try {
        daemon(new Peer(server.accept())::read).start();
      } catch (IOException | OutOfMemoryError e) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS));
      }
    }
  }

  private synchronized void deliver(List<byte[]> frames) {
    try {
      receiver.accept(frames);
    } catch (RuntimeException | OutOfMemoryError e) {
      // One message is lost, perhaps because a cell has filled the heap; the channel lives.
    }
  }

  private Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "roundtable-" + name);
    thread.setDaemon(true);
    return thread;
  }

  private static String text(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  /** One client's connection. If it breaks, the client's ZeroMQ connects again. */
  private final class Peer {
    private final SocketChannel socket;
    private final ZmtpStream stream;
    private final List<String> topics = new CopyOnWriteArrayList<>();
    private final Thread writer = daemon(this::write);

    /** An empty message ends it. */
    private final BlockingQueue<List<byte[]>> outbox =
        new LinkedBlockingQueue<>(MAX_UNSENT_MESSAGES);

    Peer(SocketChannel socket) {
      this.socket = socket;
      this.stream = new ZmtpStream(socket);
    }

    void enqueue(List<byte[]> frames) {
      var unused = outbox.offer(frames);
    }

    private void read() {
      String identity = UUID.randomUUID().toString();
      try (SocketChannel unused = socket) {
        byte[] given = stream.handshake(type.name());
        identity = given.length == 0 || type == SocketType.XPUB ? identity : text(given);
        // A client that reconnects keeps its identity, and displaces its dead connection.
        peers.put(identity, this);
        writer.start();
        while (true) {
          List<byte[]> frames = new ArrayList<>(stream.receive());
          if (type == SocketType.XPUB) {
            subscribe(text(frames.get(0)));
          } else {
            frames.add(0, identity.getBytes(ISO_8859_1));
          }
          deliver(frames);
        }
      } catch (IOException | OutOfMemoryError e) {
        peers.remove(identity, this);
        writer.interrupt();
      }
    }

    private void subscribe(String event) {
      if (!event.isEmpty() && event.charAt(0) == SUBSCRIBE) {
        topics.add(event.substring(1));
      } else if (!event.isEmpty()) {
        topics.remove(event.substring(1));
      }
    }

    private void write() {
      try (SocketChannel unused = socket) {
        for (List<byte[]> frames = outbox.take(); !frames.isEmpty(); frames = outbox.take()) {
          stream.send(frames);
        }
      } catch (IOException | InterruptedException | OutOfMemoryError e) {
        // The socket is closed, which ends the reader too.
      }
    }
  }
}
