package roundtable.internal.report.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import roundtable.Verdict;

/** The results of a sweep so far, by setting and by name. */
public final class SweepGrid {
  /** The results of one name, across all settings. */
  record Line(String check, String name) {}

  private final String model;
  private final List<Axis> axes;
  private final List<SweepCell> entries;
  private final Map<List<Object>, List<SweepCell>> byJob = new HashMap<>();
  private final List<Line> lines = new ArrayList<>();

  /** The entries are in the order of the settings, and within one in that of the checks. */
  public SweepGrid(String model, List<Axis> axes, List<SweepCell> entries) {
    this.model = model;
    this.axes = axes;
    this.entries = List.copyOf(entries);
    Map<String, Set<String>> names = new LinkedHashMap<>();
    for (SweepCell entry : entries) {
      byJob
          .computeIfAbsent(
              List.of(entry.job().setting(), entry.job().check()), job -> new ArrayList<>())
          .add(entry);
      Set<String> ofCheck =
          names.computeIfAbsent(entry.job().check(), check -> new LinkedHashSet<>());
      if (entry.status() instanceof CellStatus.Finished && !entry.is(Verdict.UNSUPPORTED)) {
        ofCheck.add(entry.name());
      }
    }
    for (SweepCell entry : entries) {
      Set<String> ofCheck = names.remove(entry.job().check());
      if (ofCheck != null) {
        (ofCheck.isEmpty() ? Set.of(entry.name()) : ofCheck)
            .forEach(name -> lines.add(new Line(entry.job().check(), name)));
      }
    }
  }

  public String model() {
    return model;
  }

  public List<Axis> axes() {
    return axes;
  }

  public List<SweepCell> entries() {
    return entries;
  }

  List<Line> lines() {
    return lines;
  }

  /**
   * Returns a line's cell at a setting, unless its binding does not exist there. The one cell of a
   * job without answers serves all lines of its check.
   */
  Optional<SweepCell> at(List<String> setting, Line line) {
    return byJob.getOrDefault(List.of(setting, line.check), List.of()).stream()
        .filter(entry -> !entry.is(Verdict.ANSWERED) || entry.name().equals(line.name))
        .findFirst();
  }

  /** The axes along which the verdict is the opposite at the value before. */
  public List<String> flips(SweepCell entry) {
    List<String> flips = new ArrayList<>();
    if (!entry.is(Verdict.HOLDS) && !entry.is(Verdict.FAILS)) {
      return flips;
    }
    Verdict opposite = entry.is(Verdict.HOLDS) ? Verdict.FAILS : Verdict.HOLDS;
    for (int i = 0; i < axes.size(); i++) {
      List<String> values = axes.get(i).values();
      int index = values.indexOf(entry.job().setting().get(i));
      List<String> before = with(entry.job().setting(), i, values.get(Math.max(0, index - 1)));
      if (at(before, new Line(entry.job().check(), entry.name()))
          .filter(other -> other.is(opposite))
          .isPresent()) {
        flips.add(axes.get(i).name());
      }
    }
    return flips;
  }

  static List<String> with(List<String> setting, int axis, String value) {
    List<String> changed = new ArrayList<>(setting);
    changed.set(axis, value);
    return changed;
  }

  /** The settings that have the first value on this axis: one for each way to set the others. */
  List<List<String>> settingsAcross(int axis) {
    return Axis.combinations(axes).stream()
        .filter(setting -> setting.get(axis).equals(axes.get(axis).values().get(0)))
        .toList();
  }

  /** As in "n = 3, speculative = true". */
  String describe(List<String> setting) {
    return IntStream.range(0, axes.size())
        .mapToObj(i -> axes.get(i).name() + " = " + setting.get(i))
        .collect(Collectors.joining(", "));
  }
}
