package roundtable;

import com.google.gson.JsonObject;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import roundtable.internal.run.ModelConfig;

/** All that a result depends on, apart from the question. It is the same on every machine. */
public final class Provenance {
  private static final String VERSION = "1.0.0";

  private final String modelHash;
  private final Map<String, String> settings;
  private final Semantics semantics;
  private final @Nullable Integer horizon;

  Provenance(ModelConfig setup) {
    this.modelHash = setup.origin().hash();
    this.settings = setup.settings();
    this.semantics = setup.semantics();
    this.horizon = setup.horizon();
  }

  /** Returns the release of Roundtable, such as {@code 1.0.0}. */
  public String version() {
    return VERSION;
  }

  /**
   * Returns {@code sha256:} and the hash of the model's text in UTF-8. Any protocol files and
   * extensions follow the text, each after a zero byte. The model's name does not count.
   */
  public String modelHash() {
    return modelHash;
  }

  /** Returns the params that were overridden, sorted by name, with their values as written. */
  public Map<String, String> settings() {
    return settings;
  }

  /** Returns the semantics. */
  public Semantics semantics() {
    return semantics;
  }

  /** Returns the horizon, if one was set in place of the model's own. */
  public OptionalInt horizon() {
    return horizon == null ? OptionalInt.empty() : OptionalInt.of(horizon);
  }

  /** Returns the object that reports and notebooks store under the key {@code provenance}. */
  public String toJson() {
    return json().toString();
  }

  JsonObject json() {
    JsonObject overridden = new JsonObject();
    settings.forEach(overridden::addProperty);
    JsonObject json = new JsonObject();
    json.addProperty("version", VERSION);
    json.addProperty("model", modelHash);
    json.add("settings", overridden);
    json.addProperty("semantics", semantics.toString());
    if (horizon != null) {
      json.addProperty("horizon", horizon);
    }
    return json;
  }

  @Override
  public String toString() {
    return toJson();
  }
}
