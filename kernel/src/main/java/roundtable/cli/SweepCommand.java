package roundtable.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import roundtable.ModelException;
import roundtable.Progress;
import roundtable.Sweep;
import roundtable.SweepReport;
import roundtable.SweepReport.Status;

@Command(
    description = "Checks a model under many settings. The limits apply to each cell.",
    footer = "Exit status: 3 a cell reached a limit, else 2 bad input, 1 one fails, 0 all hold.",
    sortOptions = false)
final class SweepCommand implements Callable<Integer> {
  @Mixin ModelOptions model = new ModelOptions();

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "NAME=VALUES",
      description = "What to vary, as in: n=3..6 speculative=true,false semantics=all")
  List<String> axes = new ArrayList<>();

  @Option(names = "--spec", paramLabel = "NAME", description = "Runs only this check.")
  List<String> specs = new ArrayList<>();

  @Option(names = "--formula", paramLabel = "TEXT", description = "Checks this, as in 'at end: φ'.")
  @Nullable String formula;

  @Option(names = "--json", description = "Prints the cells as one JSON object.")
  boolean json;

  @Option(names = "--csv", description = "Prints the cells as CSV.")
  boolean csv;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Also writes a .csv, .json, .txt or .html file. May be repeated.")
  List<Path> outputs = new ArrayList<>();

  @Option(
      names = "--resume",
      paramLabel = "FILE",
      description = "Saves the cells in this JSON file as they finish, and skips those in it.")
  @Nullable Path journal;

  @Option(names = "--threads", paramLabel = "N", description = "The default is one for each core.")
  @Nullable Integer threads;

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Runs the jobs on Apache Spark, as in spark://host:7077, yarn or local[4].")
  @Nullable String spark;

  private final Terminal terminal;
  private final long start = System.nanoTime();
  private @Nullable SweepReport latest;

  SweepCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (json && csv) {
      throw new Exit.BadOption("Give --json or --csv, not both. --output can write either.");
    } else if (formula != null && !specs.isEmpty()) {
      throw new Exit.BadOption("Give --spec or --formula, not both.");
    }
    try (StopSignal unused = new StopSignal()) {
      try {
        SweepReport report = sweep();
        deliver(report);
        return status(report.cells().stream().map(SweepReport.Cell::status).toList());
      } catch (CancellationException interrupted) {
        Thread.interrupted();
        SweepReport partial = latest;
        if (partial != null) {
          deliver(partial);
        }
        terminal
            .err()
            .println(partial == null ? "Interrupted." : "Interrupted with " + done(partial) + ".");
        return Exit.INTERRUPTED;
      } catch (ModelException sparkFailed) {
        SweepReport partial = latest;
        if (partial != null && finished(partial) > 0) {
          deliver(partial);
        }
        throw sparkFailed;
      }
    }
  }

  private SweepReport sweep() throws IOException {
    try (ProgressLine progress = new ProgressLine(terminal)) {
      Sweep sweep = plan(progress).withProgress(grid -> note(grid, progress));
      return formula != null
          ? sweep.checkFormula(formula)
          : sweep.check(specs.toArray(String[]::new));
    }
  }

  /** Prints the grid and writes it to the files. A failure of one does not cost the other. */
  private void deliver(SweepReport report) throws IOException, InterruptedException {
    try {
      for (Path output : outputs) {
        AtomicFile.write(output, format(output).apply(report));
      }
    } finally {
      terminal
          .out()
          .print(csv ? report.toCsv() : (json ? report.toJson() : report.toString()) + "\n");
      terminal.out().flush();
    }
  }

  private static long finished(SweepReport grid) {
    return grid.cells().stream().filter(cell -> cell.status() != Status.PENDING).count();
  }

  private static String done(SweepReport grid) {
    return finished(grid) + " of " + grid.cells().size() + " cells done";
  }

  /** Everything that could be wrong with the options is found here, before the long work. */
  private Sweep plan(ProgressLine progress) throws IOException {
    Sweep sweep = model.loadForJobs(progress).sweep(String.join(" ", axes));
    outputs.forEach(SweepCommand::format);
    List<Path> files = new ArrayList<>(outputs);
    files.addAll(journal == null ? List.of() : List.of(journal));
    List<Path> taken = new ArrayList<>(List.of(model.file));
    for (Path file : files) {
      AtomicFile.requireWritable(file);
      for (Path other : taken) {
        if (identity(file).equals(identity(other))) {
          throw new Exit.BadOption(
              file + (other.equals(model.file) ? " is the model itself." : " is named twice."));
        }
      }
      taken.add(file);
    }
    try {
      sweep = threads == null ? sweep : sweep.withThreads(threads);
    } catch (IllegalArgumentException e) {
      throw new Exit.BadOption("--threads: " + e.getMessage());
    }
    try {
      sweep = spark == null ? sweep : sweep.withSpark(spark);
    } catch (IllegalArgumentException e) {
      throw new Exit.BadOption("--spark: " + e.getMessage());
    }
    return journal != null && Files.exists(journal) && Files.size(journal) > 0
        ? sweep.resuming(new String(Files.readAllBytes(journal), StandardCharsets.UTF_8))
        : sweep;
  }

  private static Path identity(Path file) throws IOException {
    return Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath().normalize();
  }

  private static Function<SweepReport, String> format(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
      case ".csv" -> SweepReport::toCsv;
      case ".json" -> report -> report.toJson() + "\n";
      case ".txt" -> report -> report.toText() + "\n";
      case ".html" ->
          report ->
              "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>Sweep</title>\n"
                  + report.toHtml()
                  + "\n";
      default ->
          throw new Exit.BadOption(
              "--output: " + file + " must end in .csv, .json, .txt or .html.");
    };
  }

  private void note(SweepReport grid, ProgressLine progress) {
    latest = grid;
    // On Spark the model's own reports fill the line, since they also tell of the executors.
    if (spark == null) {
      progress.show(new Progress(Duration.ofNanos(System.nanoTime() - start), done(grid)));
    }
    try {
      if (journal != null) {
        AtomicFile.write(journal, grid.toJson() + "\n");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while saving the sweep.");
    }
  }

  private static int status(List<Status> cells) {
    if (cells.contains(Status.LIMIT)) {
      return Exit.LIMIT;
    } else if (cells.contains(Status.ERROR)) {
      return Exit.BAD_INPUT;
    } else if (cells.contains(Status.FAILS)) {
      return Exit.FAILS;
    }
    return cells.contains(Status.UNSUPPORTED) ? Exit.BAD_INPUT : Exit.OK;
  }
}
