package roundtable;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.stream.Stream;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.PlainText;
import roundtable.internal.report.json.SweepJson;
import roundtable.internal.report.result.ModelLabel;
import roundtable.internal.report.sweep.SweepBlocks;
import roundtable.internal.report.sweep.SweepCell;
import roundtable.internal.report.sweep.SweepCsv;
import roundtable.internal.report.sweep.SweepGrid;
import roundtable.internal.report.sweep.SweepPlots;
import roundtable.internal.syntax.parse.QuestionParser;

/** The results of a {@link Sweep}. It displays as a grid, with plots and counterexamples. */
public final class SweepReport extends Document {
  /** How a cell came out: as a {@link Verdict}, or without one. */
  public enum Status {
    /** The check is true on every run. */
    HOLDS,
    /** The check is false on some run. */
    FAILS,
    /** The check is a query, and has a value. */
    ANSWERED,
    /** The check has no meaning under this setting. */
    UNSUPPORTED,
    /** The model or the check is wrong under this setting. */
    ERROR,
    /** The time or the memory ran out. */
    LIMIT,
    /** The job has not finished yet. */
    PENDING;

    /** Returns the name in lower case, as in CSV and JSON. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One check under one setting. A query with binders has a cell for each binding. */
  public final class Cell {
    private final SweepCell entry;

    private Cell(SweepCell entry) {
      this.entry = entry;
    }

    /** Returns the value on each axis, in the order of the axes. */
    public Map<String, String> settings() {
      Map<String, String> settings = new LinkedHashMap<>();
      grid.axes()
          .forEach(axis -> settings.put(axis.name(), entry.job().setting().get(settings.size())));
      return Collections.unmodifiableMap(settings);
    }

    /** Returns the name of the check, as {@link Result#name()} does. */
    public String name() {
      return entry.name();
    }

    /** Returns how it came out. */
    public Status status() {
      return Status.valueOf(entry.status().toString().toUpperCase(Locale.ROOT));
    }

    /** Returns the axes on which the verdict is the opposite at the value before this cell's. */
    public List<String> flips() {
      return List.copyOf(grid.flips(entry));
    }

    /** Returns what qualifies the verdict, or why there is none; often empty. */
    public String note() {
      return entry.note();
    }

    /** Returns the notes on its result, as {@link Result#notes()} does. */
    public List<Note> notes() {
      return Stream.concat(entry.notes().stream(), model.notes().stream()).toList();
    }

    /**
     * Checks this one cell again, for its value or for its counterexample with runs and full
     * traces. This throws what {@link Model#check} does.
     */
    public Result result() {
      Report report = rerun.apply(entry.job());
      return report.results().size() == 1 ? report.results().get(0) : report.result(entry.name());
    }

    @Override
    public String toString() {
      return name() + " " + settings() + ": " + status();
    }
  }

  private final Model model;
  private final SweepGrid grid;
  private final Function<SweepCell.Job, Report> rerun;

  SweepReport(Model model, SweepGrid grid, Function<SweepCell.Job, Report> rerun) {
    this.model = model;
    this.grid = grid;
    this.rerun = rerun;
  }

  /** Returns the cells by setting, the last axis changing fastest, and then by check. */
  public List<Cell> cells() {
    return grid.entries().stream().map(Cell::new).toList();
  }

  /**
   * Returns the cell of a check at one value for each axis, as in {@code cell("anonymity", 4,
   * true)}. The values are compared as text.
   *
   * @throws NoSuchElementException if there is none
   */
  public Cell cell(String name, Object... values) {
    List<String> setting = Arrays.stream(values).map(String::valueOf).toList();
    return grid.entries().stream()
        .filter(entry -> entry.job().setting().equals(setting))
        .filter(entry -> QuestionParser.selects(name, entry.name(), Map.of()))
        .min(Comparator.comparing(entry -> !entry.name().equals(name)))
        .map(Cell::new)
        .orElseThrow(
            () ->
                new NoSuchElementException(
                    "There is no cell "
                        + name
                        + " at "
                        + setting
                        + ". The first is "
                        + cells().get(0)
                        + "."));
  }

  /** Returns whether every cell holds or is answered. */
  public boolean holds() {
    return cells().stream()
        .allMatch(cell -> cell.status() == Status.HOLDS || cell.status() == Status.ANSWERED);
  }

  /** Returns the plots of the probabilities and leaks, at most twelve. */
  public List<Picture> plots() {
    return SweepPlots.of(grid).stream().map(plot -> new Picture(model, plot)).toList();
  }

  /** Returns a header and a row for each cell. Text that a spreadsheet would run starts with '. */
  public String toCsv() {
    return SweepCsv.write(grid);
  }

  /** Returns the cells as {@code roundtable sweep --json} prints them. */
  public String toJson() {
    return SweepJson.write(grid, model.setup().recipe());
  }

  @Override
  Model subject() {
    return model;
  }

  @Override
  List<Block> blocks() {
    return new SweepBlocks(grid).blocks(false);
  }

  /** Returns each note that any cell has. */
  @Override
  public List<Note> notes() {
    return cells().stream().flatMap(cell -> cell.notes().stream()).distinct().toList();
  }

  @Override
  ModelLabel label() {
    return new SweepBlocks(grid).shared(super.label());
  }

  /** Returns the grid, and the opening sentence of each counterexample. */
  @Override
  public String toString() {
    return PlainText.of(framed(new SweepBlocks(grid).blocks(true)), true);
  }
}
