package roundtable.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import roundtable.Limits;
import roundtable.Model;
import roundtable.Semantics;
import roundtable.kernel.magic.Quantities;

/** The file and the options that every subcommand about a model takes, as a picocli mixin. */
final class ModelOptions {
  private static final Duration LEAST_TIME = Duration.ofSeconds(3);
  private static final long LEAST_MEMORY = 64L << 20;

  @Parameters(index = "0", paramLabel = "FILE", description = "The model.")
  Path file = Path.of("");

  @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Overrides a param.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--semantics",
      paramLabel = "S",
      description = "perfect-recall (the default), clock or observational (the default for ISPL).")
  @Nullable String semantics;

  @Option(names = "--horizon", paramLabel = "T", description = "Fixes the time called end.")
  @Nullable Integer horizon;

  @Option(names = "--timeout", paramLabel = "TIME", description = "Gives up after 10s, 5m, ….")
  @Nullable String timeout;

  @Option(names = "--memory", paramLabel = "SIZE", description = "Gives up above 512m, 2g, ….")
  @Nullable String memory;

  /** Reads the model, and applies the options to it. */
  Model load(ProgressLine progress) {
    return load(progress, limits());
  }

  /** The same for limits that are meant for each of many jobs, and may be too tight to read in. */
  Model loadForJobs(ProgressLine progress) {
    Limits limits = limits();
    if (limits.timeout().orElse(LEAST_TIME).compareTo(LEAST_TIME) < 0) {
      limits = limits.withTimeout(LEAST_TIME);
    }
    if (limits.memory().orElse(LEAST_MEMORY) < LEAST_MEMORY) {
      limits = limits.withMemory(LEAST_MEMORY);
    }
    return load(progress, limits);
  }

  private Limits limits() {
    Limits limits = Limits.none();
    if (timeout != null) {
      limits = limits.withTimeout(read("--timeout", timeout, Quantities::duration));
    }
    if (memory != null) {
      limits = limits.withMemory(read("--memory", memory, Quantities::bytes));
    }
    return limits;
  }

  private Model load(ProgressLine progress, Limits forReading) {
    Model model = Model.load(file, forReading);
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
        throw new Exit.BadOption("--set: '" + setting + "' is not of the form name=value.");
      }
      model = model.with(parts[0].strip(), parts[1].strip());
    }
    if (semantics != null) {
      model = model.under(Semantics.parse(semantics));
    }
    if (horizon != null) {
      model = model.withHorizon(horizon);
    }
    return model.withLimits(limits()).withProgress(progress::show);
  }

  private static <T> T read(String option, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new Exit.BadOption(option + ": " + e.getMessage());
    }
  }
}
