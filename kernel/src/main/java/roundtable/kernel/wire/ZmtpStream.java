package roundtable.kernel.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** ZeroMQ's wire format, ZMTP 3.0 with the NULL mechanism, on one blocking connection. */
final class ZmtpStream {
  private static final int MORE = 1;
  private static final int LONG = 2;
  private static final int COMMAND = 4;

  private static final int GREETING_BYTES = 64;
  private static final int VERSION_OFFSET = 10;
  private static final int MECHANISM_OFFSET = 12;
  private static final int MECHANISM_END = 32;
  private static final int PING_TTL_BYTES = 2;

  private final SocketChannel socket;

  ZmtpStream(SocketChannel socket) {
    this.socket = socket;
  }

  /** Greets the peer as a socket of this type, and returns its identity, which may be empty. */
  byte[] handshake(String socketType) throws IOException {
    ByteBuffer ours = ByteBuffer.allocate(GREETING_BYTES);
    ours.put(0, (byte) 0xFF).put(VERSION_OFFSET - 1, (byte) 0x7F).put(VERSION_OFFSET, (byte) 3);
    ours.put(MECHANISM_OFFSET, "NULL".getBytes(US_ASCII));
    write(ours);
    byte[] theirs = read(GREETING_BYTES).array();
    if (theirs[0] != (byte) 0xFF
        || theirs[VERSION_OFFSET] < 3
        || !Arrays.equals(
            theirs,
            MECHANISM_OFFSET,
            MECHANISM_END,
            ours.array(),
            MECHANISM_OFFSET,
            MECHANISM_END)) {
      throw new ProtocolException("The peer does not speak ZMTP 3 with the NULL mechanism.");
    }
    ByteBuffer ready = ByteBuffer.allocate(GREETING_BYTES);
    putName(putName(ready, "READY"), "Socket-Type")
        .putInt(socketType.length())
        .put(socketType.getBytes(US_ASCII));
    writeFrame(COMMAND, ready.flip());

    int flags = read(1).get();
    ByteBuffer properties = readBody(flags);
    if ((flags & COMMAND) == 0 || !name(properties).equals("READY")) {
      throw new ProtocolException("The peer is not ready.");
    }
    byte[] identity = {};
    while (properties.hasRemaining()) {
      String name = name(properties);
      byte[] value = take(properties, ByteBuffer.wrap(take(properties, Integer.BYTES)).getInt());
      identity = name.equalsIgnoreCase("Identity") ? value : identity;
    }
    return identity;
  }

  /** Waits for the next message, and meanwhile answers heartbeats. */
  List<byte[]> receive() throws IOException {
    List<byte[]> frames = new ArrayList<>();
    while (true) {
      int flags = read(1).get();
      ByteBuffer body = readBody(flags);
      if ((flags & COMMAND) == 0) {
        frames.add(take(body, body.remaining()));
        if ((flags & MORE) == 0) {
          return frames;
        }
      } else if (name(body).equals("PING")) {
        var unused = take(body, PING_TTL_BYTES);
        writeFrame(COMMAND, putName(ByteBuffer.allocate(body.capacity()), "PONG").put(body).flip());
      }
    }
  }

  synchronized void send(List<byte[]> frames) throws IOException {
    for (int i = 0; i < frames.size(); i++) {
      writeFrame(i + 1 < frames.size() ? MORE : 0, ByteBuffer.wrap(frames.get(i)));
    }
  }

  private synchronized void writeFrame(int flags, ByteBuffer body) throws IOException {
    ByteBuffer head = ByteBuffer.allocate(1 + Long.BYTES);
    if (body.remaining() > 0xFF) {
      head.put((byte) (flags | LONG)).putLong(body.remaining());
    } else {
      head.put((byte) flags).put((byte) body.remaining());
    }
    write(head.flip());
    write(body);
  }

  private void write(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      socket.write(bytes);
    }
  }

  private ByteBuffer readBody(int flags) throws IOException {
    long size =
        (flags & LONG) == 0 ? Byte.toUnsignedInt(read(1).get()) : read(Long.BYTES).getLong();
    if (size < 0 || size > Channel.MAX_FRAME_BYTES) {
      throw new ProtocolException("The frame is too long.");
    }
    return read((int) size);
  }

  private ByteBuffer read(int size) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(size);
    while (bytes.hasRemaining()) {
      if (socket.read(bytes) < 0) {
        throw new EOFException();
      }
    }
    return bytes.flip();
  }

  private static ByteBuffer putName(ByteBuffer command, String name) {
    return command.put((byte) name.length()).put(name.getBytes(US_ASCII));
  }

  private static String name(ByteBuffer command) throws ProtocolException {
    return new String(take(command, Byte.toUnsignedInt(take(command, 1)[0])), US_ASCII);
  }

  private static byte[] take(ByteBuffer command, int size) throws ProtocolException {
    if (size < 0 || size > command.remaining()) {
      throw new ProtocolException("The command is cut short.");
    }
    byte[] bytes = new byte[size];
    command.get(bytes);
    return bytes;
  }
}
