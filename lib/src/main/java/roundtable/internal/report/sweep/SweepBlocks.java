package roundtable.internal.report.sweep;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import roundtable.Verdict;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.report.document.Phrase.Style;
import roundtable.internal.report.result.ModelLabel;
import roundtable.internal.report.result.Remarks;
import roundtable.internal.report.result.ResultBlocks;
import roundtable.internal.report.sweep.SweepGrid.Line;
import roundtable.internal.report.text.Numerals;

/** Shows a grid: a table of verdicts, plots, and what lies behind the cells. */
public final class SweepBlocks {
  private static final int MAX_COLUMNS = 8;
  private static final int MAX_NOTES = 12;
  private static final int MAX_DETAILS = 100;
  private static final int FEW_DETAILS = 3;
  private static final int SHORT_ANSWER = 24;

  private final SweepGrid grid;
  private final List<Axis> axes;

  public SweepBlocks(SweepGrid grid) {
    this.grid = grid;
    this.axes = grid.axes();
  }

  /** For a terminal there are no plots, and of a counterexample there is only its sentence. */
  public List<Block> blocks(boolean terminal) {
    List<Block> blocks = new ArrayList<>(List.of(new Block.Paragraph(summary()), table()));
    if (grid.entries().stream().anyMatch(entry -> !grid.flips(entry).isEmpty())) {
      blocks.add(
          paragraph(
              "⇄ marks a flip: the verdict is the opposite at the previous value of "
                  + (axes.size() == 1 ? axes.get(0).name() : "what it names")
                  + "."));
    }
    blocks.addAll(notes());
    List<SweepCell> detailed =
        grid.entries().stream().filter(entry -> !entry.details().isEmpty()).toList();
    if (terminal) {
      String lines =
          detailed.stream()
              .filter(entry -> entry.is(Verdict.FAILS))
              .map(this::heading)
              .collect(Collectors.joining("\n"));
      blocks.addAll(lines.isEmpty() ? List.of() : List.of(new Block.Code(lines)));
      return blocks;
    }
    for (Block.Picture plot : SweepPlots.of(grid)) {
      // The table above has the numbers.
      blocks.add(
          new Block.Picture(
              plot.svg(), plot.description(), List.of(paragraph("[" + plot.description() + "]"))));
    }
    List<Block> folded = new ArrayList<>();
    for (SweepCell entry : detailed) {
      folded.add(
          folded.size() < MAX_DETAILS
              ? new Block.Folded(heading(entry).replaceFirst("\\.$", ""), entry.details())
              : paragraph(heading(entry)));
    }
    boolean tuples = detailed.stream().anyMatch(entry -> entry.is(Verdict.ANSWERED));
    boolean failures = detailed.stream().anyMatch(entry -> entry.is(Verdict.FAILS));
    String what =
        !tuples ? "Counterexamples" : failures ? "Counterexamples and answers" : "Answers";
    blocks.addAll(
        folded.size() <= FEW_DETAILS
            ? folded
            : List.of(new Block.Folded(what + " (" + folded.size() + ")", folded)));
    return blocks;
  }

  /** Returns the label with what all cells have in common. */
  public ModelLabel shared(ModelLabel label) {
    List<@Nullable Integer> times =
        grid.entries().stream()
            .filter(entry -> entry.status() instanceof CellStatus.Finished)
            .filter(entry -> !entry.is(Verdict.UNSUPPORTED))
            .map(SweepCell::time)
            .distinct()
            .toList();
    return label
        .without(axes.stream().map(Axis::name).collect(Collectors.toSet()))
        .at(times.size() == 1 && times.get(0) != null ? "at time " + times.get(0) : "");
  }

  private static Block paragraph(String text) {
    return new Block.Paragraph(Phrase.of(text));
  }

  private String place(SweepCell entry) {
    return (grid.lines().size() > 1 ? entry.name() + " with " : "")
        + grid.describe(entry.job().setting());
  }

  private String heading(SweepCell entry) {
    return place(entry)
        + ". "
        + (entry.counterexample().isEmpty() ? brief(entry) : entry.counterexample());
  }

  private Phrase summary() {
    List<String> parts = new ArrayList<>();
    for (CellStatus status : CellStatus.all().toList()) {
      long count = grid.entries().stream().filter(entry -> entry.status().equals(status)).count();
      if (count > 0) {
        parts.add(count + " " + counted(status, count));
      }
    }
    Phrase title = Phrase.of(grid.model(), Style.STRONG);
    return (grid.lines().size() == 1 ? title.text(", ").code(grid.lines().get(0).name()) : title)
        .text(": " + String.join(", ", parts) + ".");
  }

  /** Returns the words after a count, as in "3 hold" or "1 over the limit". */
  private static String counted(CellStatus status, long count) {
    if (status instanceof CellStatus.Finished finished) {
      return switch (finished.verdict()) {
        case HOLDS -> count == 1 ? "holds" : "hold";
        case FAILS -> count == 1 ? "fails" : "fail";
        case ANSWERED, UNSUPPORTED -> status.toString();
      };
    }
    return switch ((CellStatus.Unfinished) status) {
      case ERROR -> "with an error";
      case LIMIT -> "over the limit";
      case PENDING -> "pending";
    };
  }

  /** The last axis runs across if it is short, and otherwise the checks do. */
  private Block.Table table() {
    int last = axes.size() - 1;
    List<String> across = axes.get(last).values();
    List<Phrase> header = new ArrayList<>();
    List<Block.Row> rows = new ArrayList<>();
    if (across.size() > MAX_COLUMNS) {
      axes.forEach(axis -> header.add(Phrase.of(axis.name())));
      grid.lines().forEach(line -> header.add(Phrase.of(line.name())));
      for (List<String> setting : Axis.combinations(axes)) {
        List<Phrase> cells = new ArrayList<>(setting.stream().map(Phrase::of).toList());
        grid.lines().forEach(line -> cells.add(cell(grid.at(setting, line))));
        rows.add(new Block.Row(cells, false, false, ""));
      }
      return new Block.Table(Phrase.EMPTY, header, rows, Set.of(axes.size()), false, List.of());
    }
    boolean named = grid.lines().size() > 1;
    header.addAll(named ? List.of(Phrase.of("check")) : List.of());
    axes.subList(0, last).forEach(axis -> header.add(Phrase.of(axis.name())));
    Set<Integer> dividers = header.isEmpty() ? Set.of() : Set.of(header.size());
    across.forEach(value -> header.add(Phrase.of(axes.get(last).name() + " = " + value)));
    List<List<String>> settings = grid.settingsAcross(last);
    for (Line line : grid.lines()) {
      for (List<String> setting : settings) {
        boolean first = setting.equals(settings.get(0));
        List<Phrase> cells = new ArrayList<>();
        cells.addAll(
            named ? List.of(first ? Phrase.EMPTY.code(line.name()) : Phrase.EMPTY) : List.of());
        setting.subList(0, last).forEach(value -> cells.add(Phrase.of(value)));
        across.forEach(
            value -> cells.add(cell(grid.at(SweepGrid.with(setting, last, value), line))));
        rows.add(new Block.Row(cells, first && settings.size() > 1, false, ""));
      }
    }
    return new Block.Table(Phrase.EMPTY, header, rows, dividers, false, List.of());
  }

  private Phrase cell(Optional<SweepCell> found) {
    if (found.isEmpty()) {
      return Phrase.EMPTY;
    }
    SweepCell entry = found.get();
    Phrase text = brief(entry);
    List<String> flips = grid.flips(entry);
    return flips.isEmpty()
        ? text
        : text.text(" ")
            .add(axes.size() == 1 ? "⇄" : "⇄ " + String.join(", ", flips), Style.MARKED);
  }

  /** Returns the verdict or the value of a cell, in a few characters. */
  public static Phrase brief(SweepCell entry) {
    if (!(entry.status() instanceof CellStatus.Finished finished)) {
      return entry.status() == CellStatus.Unfinished.PENDING
          ? Phrase.of("…", Style.MUTED)
          : Phrase.of("! " + entry.status(), Style.STRONG);
    }
    return switch (finished.verdict()) {
      case HOLDS, FAILS -> ResultBlocks.mark(finished.verdict());
      case UNSUPPORTED -> Phrase.of(ResultBlocks.mark(Verdict.UNSUPPORTED).toString(), Style.MUTED);
      case ANSWERED ->
          Phrase.of(
              entry
                  .number()
                  .map(
                      number ->
                          entry.isBits()
                              ? bits(Numerals.decimal(number, 6))
                              : Numerals.brief(number))
                  .orElseGet(() -> tuples(entry.value().getAsJsonArray())));
    };
  }

  private static String bits(String amount) {
    return amount + (amount.equals("1") ? " bit" : " bits");
  }

  private static String tuples(JsonArray tuples) {
    String text =
        ResultBlocks.set(
            tuples.asList().stream()
                .limit(SHORT_ANSWER)
                .map(
                    tuple ->
                        tuple.getAsJsonArray().asList().stream()
                            .map(JsonElement::getAsString)
                            .toList())
                .toList());
    return text.length() <= SHORT_ANSWER ? text : Numerals.possibilities(tuples.size());
  }

  /** In a sweep over the horizon, a cell's place in the table already says how far it looked. */
  private boolean repeatsAxis(SweepCell entry, String remark) {
    int axis = axes.stream().map(Axis::name).toList().indexOf("horizon");
    return axis >= 0 && remark.equals(Remarks.upToHorizon(entry.job().setting().get(axis)));
  }

  /** Each horizon, error, limit and note once, with where it applies. */
  private List<Block> notes() {
    Map<String, List<SweepCell>> byNote = new LinkedHashMap<>();
    for (SweepCell entry : grid.entries()) {
      entry
          .remarks()
          .filter(remark -> !repeatsAxis(entry, remark))
          .forEach(remark -> byNote.computeIfAbsent(remark, any -> new ArrayList<>()).add(entry));
    }
    List<Block> blocks = new ArrayList<>();
    List<Block> more = new ArrayList<>();
    byNote.forEach(
        (note, entries) -> {
          int others = entries.size() - 1;
          String where =
              entries.size() == grid.entries().size()
                  ? "Every cell"
                  : place(entries.get(0)) + (others == 0 ? "" : " and " + others + " more");
          List<Block> target = blocks.size() < MAX_NOTES ? blocks : more;
          target.addAll(
              note.contains("\n")
                  ? List.of(paragraph(where + ":"), new Block.Code(note))
                  : List.of(paragraph(where + ": " + note)));
        });
    if (!more.isEmpty()) {
      blocks.add(new Block.Folded("More notes", more));
    }
    return blocks;
  }
}
