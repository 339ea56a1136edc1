package roundtable.internal.syntax.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Turns the bytes of a file into text, however an editor saved it. */
public final class TextDecoder {
  /** Western words rarely have this many accented letters in a row; other alphabets always do. */
  private static final int FOREIGN_RUN = 3;

  private TextDecoder() {}

  /**
   * Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and otherwise Windows-1252.
   * Every line of the result ends in a line feed alone.
   *
   * @throws InputError if the file is too long, is not text, or has names in a code page that
   *     cannot be told from its bytes
   */
  public static String text(byte[] bytes, String name) {
    if (bytes.length > SyntaxLimits.FILE_BYTES) {
      throw Source.tooLong(name);
    }
    Charset charset = unicodeForm(bytes);
    String text;
    try {
      text = tidy(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), name);
    } catch (CharacterCodingException e) {
      if (!charset.equals(StandardCharsets.UTF_8)) {
        throw new InputError(
            null,
            name + " starts like " + charset + " text, but is damaged or cut short.",
            "Save it again as UTF-8.");
      }
      text = tidy(legacy(bytes), name);
      if (!isMostlyUtf8(bytes)) {
        refuseOtherAlphabets(new Source(name, text));
      }
    }
    return text;
  }

  private static String tidy(String text, String name) {
    if (text.indexOf(0) >= 0) {
      throw new InputError(
          null,
          name + " is not a text file: it has a NUL character.",
          "Save the model as plain text, in UTF-8.");
    }
    String body = text.startsWith("\uFEFF") ? text.substring(1) : text;
    return body.replace("\r\n", "\n").replace('\r', '\n');
  }

  /**
   * Detects the encoding by the byte-order mark or, since models are mostly ASCII, by where the
   * zero bytes are.
   */
  private static Charset unicodeForm(byte[] bytes) {
    int[] zeros = new int[4];
    for (int i = 0; i < bytes.length; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    int words = bytes.length / 4;
    if (words > 0 && zeros[3] == words && zeros[2] > words / 2) {
      return Charset.forName("UTF-32LE");
    }
    if (words > 0 && zeros[0] == words && zeros[1] > words / 2) {
      return Charset.forName("UTF-32BE");
    }
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    if (mark == 0xFFFE || mark == 0xFEFF) {
      return mark == 0xFFFE ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    int even = zeros[0] + zeros[2];
    int odd = zeros[1] + zeros[3];
    if (Math.abs(odd - even) > bytes.length / 32) {
      return odd > even ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  /** True of a UTF-8 file into which a few bytes of a code page were pasted. */
  private static boolean isMostlyUtf8(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.startsWith("\uFEFF")
        || text.chars().map(c -> c < 0x80 ? 0 : c == 0xFFFD ? -1 : 1).sum() >= 0;
  }

  private static String legacy(byte[] bytes) {
    Charset western = Charset.forName("windows-1252");
    if (!isMostlyUtf8(bytes)) {
      return new String(bytes, western);
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, western));
    }
    return out.flip().toString();
  }

  /** Comments may be in any code page. Two hyphens start one in the formats that we import. */
  private static void refuseOtherAlphabets(Source source) {
    String text = source.text();
    int run = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      run = c < 0x80 || c == 0xA0 || c == '¬' ? 0 : run + 1;
      if (run == FOREIGN_RUN) {
        throw new InputError(
            new Span(source, i + 1 - run, i + 1),
            "This file is not in UTF-8, and its bytes do not tell which letters these are.",
            "Save it as UTF-8.");
      }
      boolean block = text.startsWith("/*", i);
      if (block || text.startsWith("//", i) || text.startsWith("--", i)) {
        int close = text.indexOf(block ? "*/" : "\n", i + 2);
        i = close < 0 ? text.length() : close + (block ? 1 : 0);
      }
    }
  }
}
