package roundtable;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.elaborate.Computability;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Explainer;
import roundtable.internal.explain.picture.Beliefs;
import roundtable.internal.explain.picture.KripkeReader;
import roundtable.internal.explain.picture.PictureArguments;
import roundtable.internal.explain.picture.Seating;
import roundtable.internal.explain.picture.Worlds;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.explanation.ExplanationLayout;
import roundtable.internal.report.explanation.ModelSummary;
import roundtable.internal.report.json.SavedReport;
import roundtable.internal.report.picture.SeatingPicture;
import roundtable.internal.report.picture.WorldsDrawing;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.result.Notes;
import roundtable.internal.run.BorrowedDefs;
import roundtable.internal.run.CheckExplainer;
import roundtable.internal.run.CheckRunner;
import roundtable.internal.run.ExplainedError;
import roundtable.internal.run.LimitReached;
import roundtable.internal.run.LimitedRunner;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.run.ModelLoader;
import roundtable.internal.run.SessionCache;
import roundtable.internal.run.sweep.SweepPlan;
import roundtable.internal.syntax.ast.CheckQuestion;
import roundtable.internal.syntax.ast.PictureQuestion;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.parse.QuestionParser;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;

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
  private final List<Note> notes;

  private Model(String name, ModelConfig setup, LimitedRunner calls) {
    this(name, setup, calls, List.of());
  }

  private Model(String name, ModelConfig setup, LimitedRunner calls, List<Note> notes) {
    this.notes = notes;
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
    return parse(text, name, format, Limits.none());
  }

  /** Reads a model from text within limits, which then hold for each call on it too. */
  public static Model parse(String text, String name, Format format, Limits limits) {
    LimitedRunner calls = new LimitedRunner(limits, progress -> {});
    return new Model(
        name, translated(() -> ModelLoader.parse(new Source(name, text), format, calls)), calls);
  }

  /**
   * Reads a model from a file, in UTF-8 or any encoding that the file marks or makes plain. The end
   * of the file's name tells its {@link Format}. A {@code .json} file is a {@linkplain
   * Report#toJson() saved report}, and gives the model as it was checked.
   */
  public static Model load(Path file) {
    return load(file, Limits.none());
  }

  /** Reads a model from a file within limits, which then hold for each call on it too. */
  public static Model load(Path file, Limits limits) {
    LimitedRunner calls = new LimitedRunner(limits, progress -> {});
    ModelConfig loaded = translated(() -> ModelLoader.load(file, calls));
    return new Model(loaded.origin().name(), loaded, calls);
  }

  /** Returns a copy in which each declaration of the text replaces its namesake, or is added. */
  public Model extend(String changes) {
    return extend(changes, name);
  }

  /** Returns a copy with changes, as {@link #extend(String)} does, under another name. */
  public Model extend(String changes, String newName) {
    return new Model(
        newName, run(() -> setup.extended(new Source(newName, changes))), calls, notes);
  }

  /**
   * Returns a copy that has the named defs of another model, and the new defs that they use.
   * Nothing else of the other is taken, so this is how to grade an answer.
   */
  public Model withDefsFrom(Model other, String... defs) {
    Set<String> taken = declarations().stream().map(Declaration::name).collect(Collectors.toSet());
    return extend(run(() -> BorrowedDefs.text(other.setup.tree(), List.of(defs), taken)));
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
    return with(translated(() -> setup.withParam(param, value)));
  }

  /** Returns a copy that is checked under another semantics. */
  public Model under(Semantics semantics) {
    return with(setup.under(semantics));
  }

  /** Returns a copy whose {@code end} is this time, whatever the text says. */
  public Model withHorizon(int time) {
    return with(translated(() -> setup.withCheckedHorizon(time)));
  }

  /** Returns a copy on which each call is held to these limits. */
  public Model withLimits(Limits limits) {
    return new Model(name, setup, new LimitedRunner(limits, calls.listener()), notes);
  }

  /**
   * Returns a copy whose calls, after a second, report a few times a second on the calling thread.
   */
  public Model withProgress(Consumer<Progress> listener) {
    return new Model(name, setup, new LimitedRunner(calls.limits(), listener), notes);
  }

  /** Returns a copy that results call by another name. */
  public Model withName(String newName) {
    return new Model(newName, setup, calls, notes);
  }

  /** Returns a copy with these notes in place of its own. All that is asked of it carries them. */
  public Model withNotes(List<Note> newNotes) {
    return new Model(name, setup, calls, List.copyOf(newNotes));
  }

  /** Returns the notes given to {@link #withNotes}. */
  @Override
  public List<Note> notes() {
    return notes;
  }

  Model with(ModelConfig other) {
    return new Model(name, other, calls, notes);
  }

  ModelConfig setup() {
    return setup;
  }

  Limits limits() {
    return calls.limits();
  }

  /** Does work within this model's limits, and throws only the exceptions of the API. */
  <T> T run(Supplier<T> work) {
    return explained(() -> calls.run(work));
  }

  /** As {@link #translated}, and gives an exception the run or the results that go with it. */
  private <T> T explained(Supplier<T> work) {
    return translated(
        () -> {
          try {
            return work.get();
          } catch (ExplainedError error) {
            throw new ModelException(error, new Explanation(with(error.config()), error.run()));
          } catch (LimitReached limit) {
            CheckReport reached = limit.reached();
            throw new LimitException(
                String.valueOf(limit.getMessage()),
                reached == null ? null : new Report(this, reached));
          }
        });
  }

  /** Does work, and turns the internal exceptions into those of the API. */
  static <T> T translated(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputError error) {
      throw new ModelException(error, null);
    } catch (LimitReached limit) {
      throw new LimitException(String.valueOf(limit.getMessage()), null);
    }
  }

  static OptionalInt optional(@Nullable Integer number) {
    return number == null ? OptionalInt.empty() : OptionalInt.of(number);
  }

  LimitedRunner calls() {
    return calls;
  }

  /** Returns the name given when it was read, or the name of its file. */
  public String name() {
    return name;
  }

  /**
   * Returns its whole text, with any extensions worked in. Overridden params are not. Of an
   * imported model it is the translation, without the formulas: to read, not to load.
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
    return ask(session -> optional(session.horizon().end()));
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
    return report(CheckReport.Request.ofChecks(names));
  }

  /**
   * Checks a formula or answers a query that the model does not declare, as in {@code "(i in 1..n)
   * at end: KW(C[i], payer)"}. The binders and the time are optional; the time defaults to 0.
   */
  public Report checkFormula(String formula) {
    return report(CheckReport.Request.ofFormula(formula));
  }

  Report report(CheckReport.Request request) {
    return new Report(this, explained(() -> CheckRunner.run(setup, request, calls)));
  }

  /**
   * Asks this model what a {@linkplain Report#toJson() saved report} answers, and returns the new
   * report. {@code Model.load(file).verify(file)} does so for the model inside the file.
   *
   * @throws ExpectationError if a verdict, a value or {@code end} is not as saved
   */
  public Report verify(Path savedReport) {
    return translated(
        () -> {
          SavedReport saved = ModelLoader.savedReport(savedReport, calls);
          return report(saved.request()).require(saved);
        });
  }

  /**
   * Says why a formula is true or false on the simplest run that satisfies a condition, as in
   * {@code "at end: K(C[1], payer == 2) where payer == 2"}. The condition is optional. In place of
   * a formula it takes a check or one binding, such as {@code "anonymous(1)"}, and says why that
   * holds or fails. If the name is a formula too, {@code "spec NAME"} picks the check.
   */
  public Explanation explain(String question) {
    Optional<CheckQuestion> check =
        ask(session -> Optional.ofNullable(CheckExplainer.named(setup, session, question)));
    if (check.isPresent()) {
      CheckExplainer.Explained why =
          explained(() -> CheckExplainer.explain(setup, check.get(), calls));
      return new Explanation(with(why.config()), why.explanation());
    }
    return ask(
        session ->
            new Explanation(
                this,
                ExplanationLayout.inDepth(
                    session, new Explainer(session).explain(question(question)))));
  }

  /**
   * Demands an expression that an agent can compute, as in {@code "answer by Ann"} or {@code "(i in
   * 1..n): answer(i) by C[i]"}, and returns this model.
   *
   * @throws ModelException if the expression tests knowledge, or could not stand in the agent's
   *     program
   */
  public Model requireComputable(String question) {
    return ask(
        session -> {
          Computability.require(session.elaborator(), QuestionParser.computable(question));
          return this;
        });
  }

  /**
   * Shows the simplest run that satisfies a condition, as in {@code "where payer == 2"} or {@code
   * "at 3 where said[1]"}. Without a time, the condition holds as early as it can on any run.
   */
  public Explanation trace(String condition) {
    return ask(
        session ->
            new Explanation(
                this,
                ExplanationLayout.of(session, new Explainer(session).trace(question(condition)))));
  }

  /**
   * Gives params several values each, as in {@code sweep("n=3..6,
   * speculative=true,false").check()}. A range can have a step: {@code heads=1/2..1 step 1/8}.
   * Unless a param has that name, {@code semantics=all} (or a list) and {@code horizon=1..5} vary
   * those too.
   */
  public Sweep sweep(String axes) {
    return new Sweep(this, translated(() -> SweepPlan.parse(name, setup, axes)));
  }

  /**
   * Checks a formula, or the check of that name, under each of the three semantics. For no text it
   * runs every check.
   */
  public SweepReport compare(String question) {
    SweepPlan plan = translated(() -> SweepPlan.ofSemantics(name, setup));
    Sweep sweep = new Sweep(this, plan);
    return question.isBlank()
        ? sweep.check()
        : plan.selectsCheck(question) ? sweep.check(question) : sweep.checkFormula(question);
  }

  /**
   * Draws the agents round a table, joined by the keys that they share, with the values of the run
   * that {@link #trace} picks: at the condition's time if it has one, and otherwise at the last.
   */
  public Picture keys(String condition) {
    return ask(
        session -> {
          Point point = PictureArguments.point(session, question(condition));
          return new Picture(this, SeatingPicture.of(Seating.of(session, point)));
        });
  }

  /**
   * Charts an agent's probabilities for a secret, at time 0 and later, as in {@code "C[1] about
   * payer at 1 where payer == 2"}. The run and the time are picked as for {@link #keys}.
   */
  public Belief belief(String question) {
    return ask(session -> new Belief(this, Beliefs.of(session, question)));
  }

  /**
   * Draws the worlds of a small model in the classes that an agent can tell apart, time by time, as
   * in {@code "C[1] about payer at 1 where payer == 2"}. Only the agent is needed: {@code about}
   * picks what the worlds show, {@code at} a single time, and {@code where} a run to mark. For
   * several agents or none, or with {@code shade}, the result is that of {@link #graph}.
   */
  public Picture worlds(String question) {
    return ask(
        session -> {
          PictureQuestion asked = QuestionParser.worlds(question);
          return KripkeReader.asksForClasses(session, asked)
              ? new Picture(this, new WorldsDrawing(Worlds.of(session, asked)).picture())
              : new WorldGraph(this, KripkeReader.read(session, asked));
        });
  }

  /**
   * Draws the Kripke structure of a small model, time by time, as in {@code "Ann, Bob about a, b
   * shade KW(Ann, b) at 1 where a == 2"}. Every part is optional: the agents, the values that label
   * a world, a formula whose worlds are shaded, a single time, and a condition that picks the
   * actual world.
   */
  public WorldGraph graph(String question) {
    return ask(
        session ->
            new WorldGraph(this, KripkeReader.read(session, QuestionParser.worlds(question))));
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
    return run(() -> SessionCache.use(setup, lease -> work.apply(lease.session())));
  }

  @Override
  Model subject() {
    return this;
  }

  @Override
  List<Block> blocks() {
    return ask(
        session ->
            ModelSummary.of(
                name, session, setup.claims().stream().map(claim -> claim.name()).toList()));
  }

  /** The summary says what it is about. */
  @Override
  List<Block> framed(List<Block> content) {
    return Stream.concat(Notes.blocks(notes).stream(), content.stream()).toList();
  }

  /** Returns its name and settings, without doing any work. {@link #toText()} gives the summary. */
  @Override
  public String toString() {
    return name + (setup.settings().isEmpty() ? "" : " " + setup.settings());
  }
}
