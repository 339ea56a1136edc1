package roundtable.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import roundtable.ExpectationError;
import roundtable.LimitException;
import roundtable.Report;

@Command(
    description = "Checks a model's specs, and answers its queries.",
    footer = "Exit status: 0 all hold, 1 one fails, 2 bad input, 3 a limit was reached.",
    sortOptions = false)
final class CheckCommand implements Callable<Integer> {
  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--spec",
      paramLabel = "NAME",
      description = "Runs only this check, or with NAME(1,2) only that binding.")
  List<String> specs = new ArrayList<>();

  @Option(names = "--json", description = "Prints the results and the model as one JSON object.")
  boolean json;

  @Option(names = "--latex", description = "Prints the results as a LaTeX document.")
  boolean latex;

  @Option(
      names = "--verify",
      description = "FILE is a saved --json report. Exits with 0 if its results still follow.")
  boolean verify;

  @Option(names = "--stats", description = "Prints sizes and times on standard error.")
  boolean stats;

  private final Terminal terminal;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (json && latex) {
      throw new Exit.BadOption("Give --json or --latex, not both.");
    }
    try {
      return verify ? verify() : check();
    } catch (LimitException limit) {
      limit.report().ifPresent(this::printReached);
      throw limit;
    }
  }

  private int check() {
    Report report;
    try (ProgressLine progress = new ProgressLine(terminal)) {
      report = model.load(progress).check(specs.toArray(String[]::new));
    }
    print(report);
    return switch (report.verdict()) {
      case HOLDS, ANSWERED -> Exit.OK;
      case FAILS -> Exit.FAILS;
      case UNSUPPORTED -> Exit.BAD_INPUT;
    };
  }

  private int verify() {
    if (!model.file.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      throw new Exit.BadOption("--verify takes a .json file that check --json has written.");
    } else if (!specs.isEmpty()
        || !model.settings.isEmpty()
        || model.semantics != null
        || model.horizon != null) {
      throw new Exit.BadOption(
          "--verify repeats what the report says: leave out --spec, --set, --semantics and"
              + " --horizon.");
    }
    Report report;
    try (ProgressLine progress = new ProgressLine(terminal)) {
      report = model.load(progress).verify(model.file);
    } catch (ExpectationError changed) {
      changed.report().ifPresent(this::print);
      terminal.err().println(changed.getMessage());
      return Exit.FAILS;
    }
    print(report);
    terminal.err().println("The results are as saved in " + model.file + ".");
    return Exit.OK;
  }

  private void print(Report report) {
    String text = json ? report.toJson() : latex ? document(report) : report.toString();
    terminal.out().println(text.stripTrailing());
    printStatistics(report);
  }

  /** Standard output stays empty, so that no script takes a part of the results for the whole. */
  private void printReached(Report partial) {
    if (!partial.results().isEmpty()) {
      terminal.err().println(partial.toString().stripTrailing() + "\n");
    }
    printStatistics(partial);
  }

  private void printStatistics(Report report) {
    if (stats) {
      terminal.err().println(report.statistics().toText().stripTrailing());
    }
  }

  private static String document(Report report) {
    return "\\documentclass{article}\n\\begin{document}\n" + report.toLatex() + "\\end{document}";
  }
}
