package roundtable.kernel.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Connects {@code System.out}, {@code err} and {@code in} to the cell of the thread using them. */
public final class StandardStreams {
  private StandardStreams() {}

  public static void redirect() {
    System.setOut(printer(ends -> ends.out, System.err));
    System.setErr(printer(ends -> ends.err, System.err));
    System.setIn(new Keyboard());
  }

  private static PrintStream printer(Function<Ends, Decoder> choice, PrintStream log) {
    OutputStream router =
        new OutputStream() {
          @Override
          public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) {
            Optional<RunningCell> cell = RunningCell.current();
            if (cell.isPresent()) {
              choice.apply(cell.get().streams()).write(bytes, offset, length);
            } else {
              log.write(bytes, offset, length);
            }
          }
        };
    return new PrintStream(router, false, UTF_8) {
      @Override
      public void close() {
        // One cell's try-with-resources must not silence all later cells.
      }
    };
  }

  /** A cell's ends of the three streams. */
  static final class Ends {
    private final Decoder out;
    private final Decoder err;
    private volatile InputStream typed = InputStream.nullInputStream();

    Ends(RunningCell cell) {
      out = new Decoder(cell, "stdout");
      err = new Decoder(cell, "stderr");
    }
  }

  /** Turns bytes into text, holding back a character that has only partly arrived. */
  private static final class Decoder {
    private final RunningCell cell;
    private final String name;
    private final CharsetDecoder utf8 =
        UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
    private ByteBuffer rest = ByteBuffer.allocate(0);

    Decoder(RunningCell cell, String name) {
      this.cell = cell;
      this.name = name;
    }

    synchronized void write(byte[] bytes, int offset, int length) {
      ByteBuffer all = ByteBuffer.allocate(rest.remaining() + length);
      all.put(rest).put(bytes, offset, length).flip();
      CharBuffer text = CharBuffer.allocate(all.remaining());
      utf8.decode(all, text, false);
      rest = ByteBuffer.allocate(all.remaining()).put(all).flip();
      cell.emit(new Output.Stream(name, text.flip().toString()));
    }
  }

  private static final class Keyboard extends InputStream {
    private static final String END_OF_INPUT = "\u0004";

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      Objects.checkFromIndexSize(offset, length, bytes.length);
      RunningCell cell = RunningCell.current().orElse(null);
      if (cell == null || length == 0) {
        return length == 0 ? 0 : -1;
      }
      if (available() == 0) {
        String line = ask(cell);
        if (line.equals(END_OF_INPUT)) {
          return -1;
        }
        cell.streams().typed = new ByteArrayInputStream((line + "\n").getBytes(UTF_8));
      }
      return cell.streams().typed.read(bytes, offset, length);
    }

    @Override
    public int available() throws IOException {
      Optional<RunningCell> cell = RunningCell.current();
      return cell.isPresent() ? cell.get().streams().typed.available() : 0;
    }

    private static String ask(RunningCell cell) {
      try {
        return cell.readLine();
      } catch (InterruptedException e) {
        // Unchecked, because Scanner takes an IOException for the end of the input.
        throw CellError.interrupted();
      }
    }
  }
}
