package roundtable;

import java.util.Map;
import java.util.OptionalInt;
import roundtable.internal.report.json.ReportJson;
import roundtable.internal.report.result.ModelRecipe;

/** All that a result depends on, apart from the question. It is the same on every machine. */
public final class Provenance {
  private final ModelRecipe recipe;

  Provenance(ModelRecipe recipe) {
    this.recipe = recipe;
  }

  /** Returns the release of Roundtable, such as {@code 1.1.0}. */
  public String version() {
    return ModelRecipe.VERSION;
  }

  /**
   * Returns {@code sha256:} and the hash of the model's text in UTF-8. Any protocol files and
   * extensions follow the text, each after a zero byte. The model's name does not count.
   */
  public String modelHash() {
    return recipe.sources().hash();
  }

  /** Returns the params that were overridden, sorted by name, with their values as written. */
  public Map<String, String> settings() {
    return recipe.settings();
  }

  /** Returns the semantics. */
  public Semantics semantics() {
    return recipe.semantics();
  }

  /** Returns the horizon, if one was set in place of the model's own. */
  public OptionalInt horizon() {
    return Model.optional(recipe.horizon());
  }

  /** Returns the object that reports and notebooks store under the key {@code provenance}. */
  public String toJson() {
    return ReportJson.provenance(recipe).toString();
  }

  @Override
  public String toString() {
    return toJson();
  }
}
