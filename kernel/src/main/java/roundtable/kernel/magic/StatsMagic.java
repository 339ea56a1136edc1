package roundtable.kernel.magic;

import java.util.List;
import java.util.Optional;
import roundtable.Statistics;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.CellError;

/** {@code %stats}: what the engine did, which is kept out of results because it varies. */
final class StatsMagic implements Magic {
  @Override
  public List<Usage> usages() {
    return List.of(new Usage("%stats", "Shows the sizes and times of the last %check."));
  }

  @Override
  public Optional<Bundle> run(MagicCall call) {
    Optional<Statistics> last = call.session().models().statistics();
    if (last.isEmpty() || !call.text().isBlank()) {
      throw CellError.usage("Write %stats alone, after a %check.");
    }
    return call.show(last::get);
  }
}
