package roundtable.kernel.cell;

import com.google.gson.JsonObject;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** One thing to show, by MIME type. It always has a plain text. */
public final class Bundle {
  /** Where a result came from, and its verdicts and values, for programs to read. */
  public static final String RECORD = "application/vnd.roundtable+json";

  /** The key, in a display's metadata, of the release that wrote it. */
  public static final String MARK = "roundtable";

  private static final String PLAIN = "text/plain";

  private final Map<String, Object> data;

  private Bundle(Map<String, Object> data) {
    this.data = Collections.unmodifiableMap(data);
  }

  public static Bundle text(String text) {
    return new Bundle(Map.of(PLAIN, text));
  }

  /** This bundle with one more form. Binary content is in Base64. */
  public Bundle with(String mimeType, String content) {
    return plus(mimeType, content);
  }

  public Bundle withRecord(JsonObject record) {
    return plus(RECORD, record);
  }

  private Bundle plus(String mimeType, Object content) {
    Map<String, Object> more = new LinkedHashMap<>(data);
    more.put(mimeType, content);
    return new Bundle(more);
  }

  public Map<String, Object> data() {
    return data;
  }

  long size() {
    long size = 0;
    for (Object content : data.values()) {
      size += content.toString().length();
    }
    return size;
  }

  @Override
  public String toString() {
    return String.valueOf(data.get(PLAIN));
  }
}
