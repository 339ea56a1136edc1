package roundtable.kernel.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Turns messages into signed frames and back. Nothing is parsed before its signature is checked.
 */
public final class Codec {
  private static final byte[] DELIMITER = "<IDS|MSG>".getBytes(UTF_8);
  private static final int SIGNED_FRAMES = 4;

  private final @Nullable Mac mac;

  /** The first 64 bits of every accepted signature, kept for good so that replays are refused. */
  private final Set<Long> accepted = new HashSet<>();

  Codec(String scheme, String key) throws IOException {
    mac = key.isEmpty() ? null : mac(scheme, key);
  }

  private static Mac mac(String scheme, String key) throws IOException {
    try {
      String algorithm = scheme.replace("-", "").replace('_', '-');
      Mac mac = Mac.getInstance(algorithm);
      mac.init(new SecretKeySpec(key.getBytes(UTF_8), algorithm));
      return mac;
    } catch (GeneralSecurityException e) {
      throw new IOException("The signature scheme '" + scheme + "' is not supported.", e);
    }
  }

  public List<byte[]> encode(Message message) {
    List<byte[]> body =
        List.of(
            message.header().toString().getBytes(UTF_8),
            message.parent().toString().getBytes(UTF_8),
            "{}".getBytes(UTF_8),
            message.content().toString().getBytes(UTF_8));
    List<byte[]> frames = new ArrayList<>(message.route());
    frames.add(DELIMITER);
    frames.add(sign(body).getBytes(UTF_8));
    frames.addAll(body);
    return frames;
  }

  /** The message in these frames; empty if they are malformed, forged or replayed. */
  public Optional<Message> decode(List<byte[]> frames) {
    int delimiter = 0;
    while (delimiter < frames.size() && !Arrays.equals(frames.get(delimiter), DELIMITER)) {
      delimiter++;
    }
    int start = delimiter + 2;
    if (start + SIGNED_FRAMES > frames.size()) {
      return Optional.empty();
    }
    List<byte[]> body = frames.subList(start, start + SIGNED_FRAMES);
    if (mac != null && !isFresh(frames.get(delimiter + 1), sign(body))) {
      return Optional.empty();
    }
    try {
      List<byte[]> route = List.copyOf(frames.subList(0, delimiter));
      return Optional.of(
          new Message(route, parse(body.get(0)), parse(body.get(1)), parse(body.get(3))));
    } catch (JsonParseException | IllegalStateException e) {
      return Optional.empty();
    }
  }

  private synchronized boolean isFresh(byte[] claimed, String signature) {
    return MessageDigest.isEqual(signature.getBytes(UTF_8), claimed)
        && accepted.add(HexFormat.fromHexDigitsToLong(signature, 0, 16));
  }

  private synchronized String sign(List<byte[]> body) {
    if (mac == null) {
      return "";
    }
    mac.reset();
    for (byte[] frame : body) {
      mac.update(frame);
    }
    return HexFormat.of().formatHex(mac.doFinal());
  }

  private static JsonObject parse(byte[] frame) {
    return JsonParser.parseString(new String(frame, UTF_8)).getAsJsonObject();
  }
}
