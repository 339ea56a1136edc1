package roundtable.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import roundtable.kernel.Kernel;
import roundtable.kernel.notebook.Execution;
import roundtable.kernel.notebook.Notebook;
import roundtable.kernel.notebook.NotebookJson;
import roundtable.kernel.notebook.Page;
import roundtable.kernel.notebook.Verification;

@Command(
    description = "Runs notebooks without Jupyter: to an HTML page, or to verify or update them.",
    footer = "Exit status: 0 success, 1 a cell fails or an output has changed, 2 bad input.",
    sortOptions = false)
final class RunCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "NOTEBOOK", description = "An .ipynb file.")
  Path file = Path.of("");

  @Parameters(index = "1..*", paramLabel = "MORE", description = "Each gets a kernel of its own.")
  List<Path> more = new ArrayList<>();

  @Option(names = "--verify", description = "Compares the new outputs with the stored ones.")
  boolean verify;

  @Option(names = "--update", description = "Stores the new outputs in the notebook.")
  boolean update;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PAGE",
      description = "Where to write the page. A plain run puts it beside the notebook.")
  @Nullable Path output;

  @Option(names = "--keep-going", description = "Also runs the cells after one that fails.")
  boolean keepGoing;

  private final Terminal terminal;

  RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (verify && update) {
      throw new Exit.BadOption("Give --verify or --update, not both.");
    } else if (output != null && !more.isEmpty()) {
      throw new Exit.BadOption("-o names one page, so it takes one notebook.");
    }
    List<Notebook> notebooks = new ArrayList<>(List.of(open(file)));
    for (Path other : more) {
      notebooks.add(open(other));
    }
    boolean succeeded = true;
    for (Notebook notebook : notebooks) {
      succeeded &= run(notebook);
    }
    return succeeded ? Exit.OK : Exit.FAILS;
  }

  /** Reads a notebook, and fails before any long work if its results could not be written. */
  private Notebook open(Path path) throws IOException {
    Notebook notebook = Notebook.read(path);
    Optional<String> language = notebook.otherLanguage();
    if (language.isPresent()) {
      throw new IOException(
          path
              + " is a notebook in "
              + language.get()
              + ", so it is not run as Java. If it is meant for Roundtable,"
              + " choose that kernel in Jupyter and save it.");
    }
    Path page = page(notebook);
    if (page != null) {
      AtomicFile.requireWritable(page);
      if (Files.exists(page) && Files.isSameFile(page, path)) {
        throw new IOException("The page would overwrite the notebook " + path + ".");
      }
    }
    if (update && notebook.guessed()) {
      throw new IOException(
          path + " is not in UTF-8, so rewriting it could change its letters. Save it as UTF-8.");
    } else if (update && !Files.isWritable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    return notebook;
  }

  private @Nullable Path page(Notebook notebook) {
    return output != null || verify || update
        ? output
        : notebook.file().resolveSibling(notebook.name() + ".html");
  }

  private boolean run(Notebook notebook) throws IOException, InterruptedException {
    Execution execution = Execution.of(notebook, keepGoing);
    String where = more.isEmpty() ? "" : notebook.file() + ": ";
    execution.failures().forEach(failure -> terminal.err().println(where + failure));
    Path page = page(notebook);
    if (page != null) {
      AtomicFile.write(
          page,
          Page.render(notebook, execution, warning -> terminal.err().println(where + warning)));
      terminal.out().println("Wrote " + page);
    }
    if (update) {
      update(notebook, execution);
    }
    return verify ? verify(notebook, execution) : execution.failures().isEmpty();
  }

  private boolean verify(Notebook notebook, Execution execution) {
    Verification verification = Verification.of(notebook, execution, Kernel.version());
    List<String> changes = verification.changes();
    int excused = verification.excused().size();
    verification.excused().forEach(output -> terminal.out().println(output + "\n"));
    changes.forEach(change -> terminal.out().println(change + "\n"));
    String outcome = "every output is as stored.";
    if (!changes.isEmpty()) {
      outcome =
          (changes.size() == 1 ? "1 cell has" : changes.size() + " cells have")
              + " changed (- stored, + now). If that is as it should be, use --update.";
    } else if (!execution.failures().isEmpty()) {
      outcome = "not verified, since a cell failed.";
    } else if (excused > 0) {
      outcome =
          "as stored, apart from "
              + (excused == 1 ? "1 output" : excused + " outputs")
              + " in an earlier release's words. --update stores the new wording.";
    }
    terminal.out().println(notebook.file() + ": " + outcome);
    return changes.isEmpty() && execution.failures().isEmpty();
  }

  private void update(Notebook notebook, Execution execution)
      throws IOException, InterruptedException {
    Path path = notebook.file();
    if (execution.finished() < notebook.cells().size()) {
      terminal.err().println(path + " is left as it was, since not all of its cells ran.");
      return;
    } else if (!Notebook.read(path).json().equals(notebook.json())) {
      throw new IOException(path + " was edited during the run, so it is left as it is now.");
    }
    String text = NotebookJson.updated(notebook, execution);
    if (Arrays.equals(Files.readAllBytes(path), text.getBytes(StandardCharsets.UTF_8))) {
      terminal.out().println(path + " is up to date.");
    } else {
      AtomicFile.write(path, text);
      terminal.out().println("Updated " + path);
    }
  }
}
