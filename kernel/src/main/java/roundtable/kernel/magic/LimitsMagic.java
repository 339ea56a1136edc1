package roundtable.kernel.magic;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import roundtable.Limits;
import roundtable.internal.syntax.parse.MagicParser;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.Completions;

/** {@code %limits}: bounds the time and memory of later magics. */
final class LimitsMagic implements Magic {
  private static final String FORM = "%limits timeout=10s, memory=1g";

  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage(
            FORM,
            "Limits the time and memory of each later magic. %limits none lifts the limits."));
  }

  @Override
  public Optional<Bundle> run(MagicCall call) {
    ModelRegistry models = call.session().models();
    List<String> settings = MagicParser.limits(call.text());
    if (!settings.isEmpty()) {
      models.setLimits(
          settings.equals(List.of("none")) ? Limits.none() : parse(settings, models.limits()));
    }
    Limits limits = models.limits();
    String time = limits.timeout().map(t -> number(t.toMillis() / 1e3) + " s").orElse("none");
    String memory =
        limits.memory().isEmpty()
            ? "none"
            : number(limits.memory().getAsLong() / (double) (1 << 20)) + " MB";
    return Optional.of(Bundle.text("Time limit: " + time + ". Memory limit: " + memory + "."));
  }

  private static Limits parse(List<String> settings, Limits before) {
    Limits limits = before;
    for (String setting : settings) {
      String value = setting.substring(setting.indexOf('=') + 1);
      try {
        if (setting.startsWith("timeout=")) {
          limits = limits.withTimeout(Quantities.duration(value));
        } else if (setting.startsWith("memory=")) {
          limits = limits.withMemory(Quantities.bytes(value));
        } else {
          throw CellError.usage("'" + setting + "' is not a limit. Write them as in: " + FORM);
        }
      } catch (IllegalArgumentException e) {
        throw CellError.usage(String.valueOf(e.getMessage()));
      }
    }
    return limits;
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  @Override
  public Completions complete(String typed, KernelSession session) {
    int start = Completions.wordStart(typed, typed.length());
    return Completions.of(typed, start, List.of("timeout=", "memory=", "none"));
  }
}
