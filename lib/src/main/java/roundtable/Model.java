package roundtable;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import roundtable.internal.check.Session;
import roundtable.internal.engine.ModelError;
import roundtable.internal.explain.Explainer;
import roundtable.internal.explain.Overview;
import roundtable.internal.ir.Bounds;
import roundtable.internal.report.document.Block;
import roundtable.internal.run.LimitReached;
import roundtable.internal.run.LimitedRunner;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.run.SessionCache;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.extend.Extension;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Spelling;
import roundtable.internal.syntax.text.SyntaxLimits;
import roundtable.internal.syntax.text.TextDecoder;

/**
 * Agents, their programs and what is claimed of them, with the params and semantics to check it
 * under. A model is immutable: each {@code with} method returns another. It displays as a summary.
 *
 * <p>Reading a model checks its syntax. Names, types and who sees what depend on the params, so
 * they are checked on first use, or by {@link #validate()}.
 *
 * <p>Any method that does work may throw {@link ModelException} or {@link LimitException}. If the
 * calling thread is interrupted it throws {@link java.util.concurrent.CancellationException} within
 * a second, and leaves the thread's interrupt status set.
 */
public final class Model extends Document {
  private final String name;
  private final ModelConfig setup;
  private final LimitedRunner calls;

  Model(String name, ModelConfig setup, LimitedRunner calls) {
    this.name = name;
    this.setup = setup;
    this.calls = calls;
  }

  /** Reads a model from text in the modelling language. */
  public static Model parse(String text) {
    return parse(text, "model");
  }

  /** Reads a model from text, with a name for its summary and its error messages. */
  public static Model parse(String text, String name) {
    return parse(text, name, Format.ROUNDTABLE);
  }

  /** Reads a model from text in any format. An MCK script must contain all of its protocols. */
  public static Model parse(String text, String name, Format format) {
    return new Model(name, format.read(new Source(name, text), null), LimitedRunner.PLAIN);
  }

  /**
   * Reads a model from a file, in UTF-8 or any encoding that the file marks or makes plain. The end
   * of the file's name tells its {@link Format}. A {@code .json} file is a {@linkplain
   * Report#toJson() saved report}, and gives the model as it was checked.
   */
  public static Model load(Path file) {
    String name = String.valueOf(file.getFileName());
    if (SavedReport.isOne(name)) {
      return new SavedReport(file).model();
    }
    Source source = new Source(name, read(file, name));
    return new Model(name, Format.ofFile(name).read(source, file), LimitedRunner.PLAIN);
  }

  static String read(Path file, String name) {
    try (InputStream in = Files.newInputStream(file)) {
      // One byte more than can be decoded, so that a huge file is refused without being read.
      return TextDecoder.text(in.readNBytes(SyntaxLimits.FILE_BYTES + 1), name);
    } catch (InputError error) {
      throw new ModelException(error, null);
    } catch (IOException error) {
      String why =
          error instanceof NoSuchFileException
              ? "there is no such file"
              : error instanceof AccessDeniedException ? "permission denied" : error.getMessage();
      throw new ModelException("Cannot read " + file + ": " + why + ".");
    }
  }

  /** Returns a copy in which each declaration of the text replaces its namesake, or is added. */
  public Model extend(String changes) {
    return extend(changes, name);
  }

  /** Returns a copy with changes, as {@link #extend(String)} does, under another name. */
  public Model extend(String changes, String newName) {
    Source source = new Source(newName, changes);
    Tree added = run(() -> Parser.model(source));
    // A param that is declared again is meant to have its new value, and likewise the horizon.
    Map<String, String> settings = new HashMap<>(setup.settings());
    added.all(Decl.Param.class).forEach(param -> settings.remove(param.name()));
    ModelConfig changed =
        setup
            .extended(run(() -> Extension.apply(setup.tree(), added)), source)
            .withSettings(settings);
    return new Model(
        newName,
        added.all(Decl.Horizon.class).isEmpty() ? changed : changed.withHorizon(null),
        calls);
  }

  /** Returns a copy with an integer param overridden. Params that use it follow. */
  public Model with(String param, long value) {
    return with(param, Long.toString(value));
  }

  /** Returns a copy with a boolean param overridden. */
  public Model with(String param, boolean value) {
    return with(param, Boolean.toString(value));
  }

  /**
   * Returns a copy with a param set to a constant expression, such as {@code "3/4"} or {@code "n"}.
   */
  public Model with(String param, String value) {
    List<String> params =
        setup.tree().all(Decl.Param.class).stream().map(Decl.Param::name).toList();
    if (!params.contains(param)) {
      String all =
          params.isEmpty() ? "It declares none." : "It has " + String.join(", ", params) + ".";
      throw new ModelException(
          "The model has no param " + param + ".\n" + Spelling.hint(param, params, all));
    }
    Map<String, String> settings = new HashMap<>(setup.settings());
    settings.put(param, value);
    return with(setup.withSettings(settings));
  }

  /** Returns a copy that is checked under another semantics. */
  public Model under(Semantics semantics) {
    return with(setup.under(semantics));
  }

  /** Returns a copy whose {@code end} is this time, whatever the text says. */
  public Model withHorizon(int time) {
    if (time < 0 || time > Bounds.TICKS) {
      throw new ModelException(
          "The horizon must be from 0 to " + Bounds.TICKS + ", not " + time + ".");
    }
    return with(setup.withHorizon(time));
  }

  /** Returns a copy on which each call is held to these limits. */
  public Model withLimits(Limits limits) {
    return new Model(name, setup, new LimitedRunner(limits, calls.listener()));
  }

  /**
   * Returns a copy whose calls, after a second, report a few times a second on the calling thread.
   */
  public Model withProgress(Consumer<Progress> listener) {
    return new Model(name, setup, new LimitedRunner(calls.limits(), listener));
  }

  Model with(ModelConfig other) {
    return new Model(name, other, calls);
  }

  ModelConfig setup() {
    return setup;
  }

  Limits limits() {
    return calls.limits();
  }

  /** Does work within this model's limits, and throws only the exceptions of the API. */
  <T> T run(Supplier<T> work) {
    return translated(() -> calls.run(work));
  }

  /** Does work, and turns the internal exceptions into those of the API. */
  static <T> T translated(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputError error) {
      throw new ModelException(error, null);
    } catch (LimitReached limit) {
      throw new LimitException(String.valueOf(limit.getMessage()));
    }
  }

  static <T> T unlimited(Supplier<T> work) {
    return translated(() -> LimitedRunner.PLAIN.run(work));
  }

  LimitedRunner calls() {
    return calls;
  }

  /** Returns the name given when it was read, or the name of its file. */
  public String name() {
    return name;
  }

  /**
   * Returns its whole text, with any extensions worked in. Overridden params are not. Of an ISPL or
   * MCK model it is the translation, without the formulas: to read, not to load.
   */
  public String text() {
    return setup.tree().text();
  }

  /** Returns the semantics that it is checked under. */
  public Semantics semantics() {
    return setup.semantics();
  }

  /** Returns the value of every param as text, in the order of declaration. */
  public Map<String, String> params() {
    Map<String, String> params = new LinkedHashMap<>();
    ask(session -> session.instance().params())
        .forEach((param, value) -> params.put(param, value.toString()));
    return Collections.unmodifiableMap(params);
  }

  /** Returns the names that it declares, its checks last. */
  public List<Declaration> declarations() {
    return run(() -> Declaration.of(setup));
  }

  /** Returns the time {@code end}, unless a program may not finish and there is no horizon. */
  public OptionalInt end() {
    return ask(
        session -> {
          Integer end = session.end();
          return end == null ? OptionalInt.empty() : OptionalInt.of(end);
        });
  }

  /** Checks names, types and who sees what, and returns this model. */
  public Model validate() {
    return ask(session -> this);
  }

  /**
   * Runs checks: all of them, or those named. A name may pick one binding, as in {@code "spec3(1,
   * 2)"}, and then only the work for that binding is done.
   */
  public Report check(String... names) {
    return ask(session -> new Checks(this, session).named(List.of(names)));
  }

  /**
   * Checks a formula or answers a query that the model does not declare, as in {@code "(i in 1..n)
   * at end: KW(C[i], payer)"}. The binders and the time are optional; the time defaults to 0.
   */
  public Report checkFormula(String formula) {
    return ask(session -> new Checks(this, session).formula(formula));
  }

  /**
   * Asks this model what a {@linkplain Report#toJson() saved report} answers, and returns the new
   * report. {@code Model.load(file).verify(file)} does so for the model inside the file.
   *
   * @throws ExpectationError if a verdict, a value or {@code end} is not as saved
   */
  public Report verify(Path savedReport) {
    return new SavedReport(savedReport).verify(this);
  }

  /**
   * Says why a formula is true or false on the simplest run that satisfies a condition, as in
   * {@code "at end: K(C[1], payer == 2) where payer == 2"}. The condition is optional.
   */
  public Explanation explain(String question) {
    return ask(
        session -> new Explanation(this, new Explainer(session).explain(question(question))));
  }

  /**
   * Shows the simplest run that satisfies a condition, as in {@code "where payer == 2"} or {@code
   * "at 3 where said[1]"}. Without a time, the condition holds as early as it can on any run.
   */
  public Explanation trace(String condition) {
    return ask(session -> new Explanation(this, new Explainer(session).trace(question(condition))));
  }

  /**
   * Gives params several values each, as in {@code sweep("n=3..6,
   * speculative=true,false").check()}. A range can have a step: {@code heads=1/2..1 step 1/8}.
   * Unless a param has that name, {@code semantics=all} (or a list) and {@code horizon=1..5} vary
   * those too.
   */
  public Sweep sweep(String axes) {
    return Sweep.of(this, axes);
  }

  /**
   * Checks a formula, or the check of that name, under each of the three semantics. For no text it
   * runs every check.
   */
  public SweepReport compare(String question) {
    return Sweep.compare(this, question);
  }

  /**
   * Draws the agents round a table, joined by the keys that they share, with the values of the run
   * that {@link #trace} picks: at the condition's time if it has one, and otherwise at the last.
   */
  public Picture keys(String condition) {
    return Pictures.keys(this, condition);
  }

  /**
   * Charts an agent's probabilities for a secret, at time 0 and later, as in {@code "C[1] about
   * payer at 1 where payer == 2"}. The run and the time are picked as for {@link #keys}.
   */
  public Belief belief(String question) {
    return Pictures.belief(this, question);
  }

  /**
   * Draws the worlds of a small model in the classes that an agent can tell apart, time by time, as
   * in {@code "C[1] about payer at 1 where payer == 2"}. Only the agent is needed: {@code about}
   * picks what the worlds show, {@code at} a single time, and {@code where} a run to mark.
   */
  public Picture worlds(String question) {
    return Pictures.worlds(this, question);
  }

  /**
   * Replaces every hole and every test of knowledge in the programs by a predicate over what the
   * agent can read, adding history variables where they are needed.
   */
  public Synthesis synthesize() {
    return Synthesis.of(this);
  }

  /**
   * Puts what an agent knows at one time in terms of its variables, as in {@code "(i in 1..n) at
   * end: K(C[i], payer == 0)"}. With {@code where}, only the runs that satisfy that count.
   */
  public LocalPredicate predicate(String question) {
    return LocalPredicate.of(this, question);
  }

  /**
   * Suggests how to mend the {@code implements} that fails at the earliest time or, if none does,
   * the first failing spec of the form {@code guess <-> K(…)}.
   */
  public Refinement refine() {
    return Refinement.earliest(this);
  }

  /** Suggests how to mend the guess of one check, or of one binding of it. */
  public Refinement refine(String check) {
    return Refinement.of(this, check);
  }

  /**
   * Says how two guesses differ, as in {@code "(i in 1..n) at end: C[i].first <-> C[i].second"}.
   */
  public Difference diff(String question) {
    return Difference.of(this, question);
  }

  static Question question(String text) {
    return Parser.question(new Source("formula", text));
  }

  /** Does work on this model's session, within the limits. */
  <T> T ask(Function<Session, T> work) {
    return run(
        () -> {
          SessionCache.Lease lease = SessionCache.take(setup);
          T answer;
          try {
            answer = work.apply(lease.session());
          } catch (ModelError fault) {
            throw new ModelException(
                fault, new Explanation(this, new Explainer(lease.session()).fault(fault)));
          } catch (InputError mistake) {
            SessionCache.giveBack(lease);
            throw mistake;
          }
          SessionCache.giveBack(lease);
          return answer;
        });
  }

  @Override
  Model subject() {
    return this;
  }

  @Override
  List<Block> blocks() {
    return ask(
        session ->
            Overview.of(
                name, session, setup.claims().stream().map(claim -> claim.name()).toList()));
  }

  /** Returns its name and settings, without doing any work. {@link #toText()} gives the summary. */
  @Override
  public String toString() {
    return name + (setup.settings().isEmpty() ? "" : " " + setup.settings());
  }
}
