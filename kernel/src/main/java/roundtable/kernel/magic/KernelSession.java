package roundtable.kernel.magic;

import java.util.List;
import java.util.Optional;
import roundtable.Model;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.Completions;
import roundtable.kernel.cell.Runner;
import roundtable.kernel.cell.RunningCell;
import roundtable.kernel.display.Values;
import roundtable.kernel.magic.Magics.Use;
import roundtable.kernel.shell.JavaShell;

/** What a kernel remembers between cells. It hands each cell to Java or to its magics. */
public final class KernelSession {
  private static final String SAMPLE =
      """
      param n = 2
      fresh key[1..n]: bool
      def odd = parity(j in 1..n: key[j])
      agent A[i in 1..n] {
        sees key
        var x: 0..n
        var y[1..n]: bool = false
        for s in 1..n { if x == s && odd { y[s] := !key[i] } else { skip } }
      }
      spec known(i in 1..n) at end: KW(A[i], odd)
      """;

  private final Runner runner;
  private final JavaShell java;
  private final ModelRegistry models;

  /** A session for the thread that made the runner. */
  public KernelSession(Runner runner) {
    this.runner = runner;
    java = new JavaShell(runner);
    models = new ModelRegistry(java);
  }

  /** Loads the checker on another core, while the sockets open and the client connects. */
  public static void preload() {
    Thread thread = new Thread(() -> Values.bundle(Model.parse(SAMPLE)), "roundtable-preload");
    thread.setDaemon(true);
    thread.start();
  }

  Runner runner() {
    return runner;
  }

  ModelRegistry models() {
    return models;
  }

  JavaShell java() {
    return java;
  }

  /** Runs a cell and returns its result, if it has one. */
  public Optional<Bundle> execute(String code, RunningCell cell) {
    List<Use> uses = Magics.uses(code);
    if (uses.isEmpty()) {
      return code.isBlank() ? Optional.empty() : evaluate(code, cell);
    }
    Optional<Bundle> result = Optional.empty();
    for (Use use : uses) {
      result.ifPresent(cell::show);
      // A path in an earlier magic is no comment, so only the first magic has text above it.
      String above =
          use.equals(uses.get(0)) ? code.substring(0, use.start() - use.name().length()) : "";
      result =
          Magics.get(use.name()).run(new MagicCall(use.name(), use.text(code), above, cell, this));
    }
    return result;
  }

  private Optional<Bundle> evaluate(String code, RunningCell cell) {
    MissingMagic.refuse(code, java::declaredNames);
    try {
      return java.evaluate(code, cell);
    } catch (CellError error) {
      throw error.name().equals("CompileError")
          ? MissingMagic.explain(code, java.declaredNames(), models.find("")).orElse(error)
          : error;
    } finally {
      models.followJava();
    }
  }

  /** What could go on from the end of this code. */
  public Completions complete(String typed) {
    List<Use> uses = Magics.uses(typed);
    if (uses.isEmpty()) {
      return java.complete(typed);
    }
    Use use = uses.get(uses.size() - 1);
    if (use.start() == typed.length()) {
      return Completions.of(typed, use.start() - use.name().length(), Magics.names());
    }
    return Magics.find(use.name())
        .map(magic -> magic.complete(typed.substring(use.start()), this).shift(use.start()))
        .orElse(new Completions(typed.length(), List.of()));
  }

  /** Help for what is at the cursor; in a magic, failing that, for the magic. */
  public Optional<String> inspect(String code, int cursor) {
    List<Use> uses = Magics.uses(code);
    if (uses.isEmpty()) {
      return java.inspect(code, cursor);
    }
    Use use = uses.stream().filter(u -> cursor <= u.end()).findFirst().orElseThrow();
    String text = code.substring(use.start(), use.end());
    return Magics.find(use.name())
        .map(
            magic ->
                (cursor > use.start()
                        ? magic.inspect(text, cursor - use.start(), this)
                        : Optional.<String>empty())
                    .orElseGet(() -> HelpMagic.describe(magic.usages())));
  }

  /** For consoles: {@code complete}, {@code incomplete} or {@code invalid}. */
  public String completeness(String code) {
    List<Use> uses = Magics.uses(code);
    if (uses.isEmpty()) {
      return java.completeness(code);
    }
    boolean endsInBlankLine = code.substring(code.stripTrailing().length()).contains("\n");
    return uses.get(uses.size() - 1).name().startsWith("%%") && !endsInBlankLine
        ? "incomplete"
        : "complete";
  }
}
