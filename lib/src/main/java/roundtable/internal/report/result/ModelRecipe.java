package roundtable.internal.report.result;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;

/** All that is needed to make a model again as it was checked. Reports store it. */
public record ModelRecipe(
    ModelSources sources,
    Map<String, String> settings,
    Semantics semantics,
    @Nullable Integer horizon) {
  /** The release of Roundtable that reports name as their maker. */
  public static final String VERSION = "1.1.0";
}
