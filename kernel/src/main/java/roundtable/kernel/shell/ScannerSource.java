package roundtable.kernel.shell;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Objects;

/**
 * What the scanners of cells read from. A scanner opens its buffer for writing before a read, and
 * does not close it if the read throws, as at an interrupted prompt. It would then scan garbage.
 */
public final class ScannerSource implements Readable, Closeable {
  private final Readable source;

  private ScannerSource(Readable source) {
    this.source = Objects.requireNonNull(source, "source");
  }

  /** There is one such method for each constructor that {@link CallWeaver} redirects. */
  public static Readable of(Readable source) {
    return new ScannerSource(source);
  }

  public static Readable of(InputStream source) {
    return of(source, Charset.defaultCharset());
  }

  public static Readable of(InputStream source, String charset) {
    return of(source, Charset.forName(charset));
  }

  public static Readable of(InputStream source, Charset charset) {
    return of(new InputStreamReader(source, charset));
  }

  @Override
  public int read(CharBuffer buffer) throws IOException {
    try {
      return source.read(buffer);
    } catch (RuntimeException | Error e) {
      buffer.flip();
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    if (source instanceof Closeable closeable) {
      closeable.close();
    }
  }
}
