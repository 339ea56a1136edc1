package roundtable.internal.synthesis.history;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;
import roundtable.internal.solve.Observer;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.synthesis.base.Inexpressible;
import roundtable.internal.synthesis.base.NameUsageIndex;
import roundtable.internal.synthesis.base.Placement;
import roundtable.internal.synthesis.base.PredicateUse;
import roundtable.internal.synthesis.base.Snippets;
import roundtable.internal.synthesis.history.AddedHistory.HistoryVariable;
import roundtable.internal.synthesis.history.HistorySignal.Kind;

/** Decides what a program must remember when its variables cannot express what it knows. */
public final class HistoryVariableSelector {
  /** A signal is judged on this many uses. Should another need more, it is added in turn. */
  private static final int SAMPLED_USES = 12;

  private static final int FEW_OBSERVATIONS = 4;

  private final Session session;
  private final NameUsageIndex usage;
  private final Decl.@Nullable Agent block;
  private final String owner;
  private final AddedHistory history;
  private final List<@Nullable Agent> members = new ArrayList<>();

  /** The session must be of the model with this history, and the placement of the original. */
  public HistoryVariableSelector(Session session, Placement placement, AddedHistory history) {
    this.session = session;
    this.usage = placement.usage();
    this.block = placement.owner();
    this.owner = block == null ? "" : block.name();
    this.history = history;
    if (block == null) {
      members.add(null);
    }
    session.instance().agents().stream()
        .filter(agent -> agent.declaration().name().equals(owner))
        .forEach(members::add);
  }

  /** Returns an empty set of history variables. The session must be of the uninstrumented model. */
  public static AddedHistory empty(Session session, NameUsageIndex usage) {
    String end =
        usage.tree.all(Decl.Horizon.class).stream()
            .map(horizon -> Printer.expression(horizon.end()))
            .findFirst()
            .orElseGet(() -> String.valueOf(session.horizon().end()));
    return new AddedHistory(List.of(), unused("clock", usage::isFree), end, Set.of());
  }

  private static String unused(String wanted, Predicate<String> isFree) {
    String name = wanted;
    for (int suffix = 2; !isFree.test(name); suffix++) {
      name = wanted + suffix;
    }
    return name;
  }

  /**
   * Gives the compound observations names. One that has none can be read only as it was written,
   * not negated or in a longer chain.
   */
  public AddedHistory withNames(Expr meaning) {
    List<HistoryVariable> variables = new ArrayList<>(history.variables());
    for (Sees sees : block == null ? List.<Sees>of() : block.sees()) {
      if (sees instanceof Sees.Item item && item.name() == null) {
        HistorySignal signal =
            new HistorySignal("seen", Printer.expression(item.value()), List.of(), Kind.NAMED);
        if (!history.records(owner, signal) && isUsable(signal)) {
          variables.add(variable(signal, unused(signal, variables), null));
        }
      }
    }
    if (variables.equals(history.variables())) {
      throw new InputError(
          meaning.span(),
          "The predicate for this needs an observation that has no name.",
          "Give it one, as in: sees total = x + y");
    }
    return history.with(variables);
  }

  private String unused(HistorySignal signal, List<HistoryVariable> variables) {
    return unused(
        signal.name(),
        wanted ->
            usage.isFree(wanted)
                && variables.stream().noneMatch(variable -> variable.name().equals(wanted)));
  }

  /** Returns a larger history that tells the failure's two points apart; null if none would. */
  public @Nullable AddedHistory extended(Inexpressible failure, List<PredicateUse> all) {
    PredicateUse failed = failure.yes.use();
    if (failed.time() != failure.no.use().time() && block != null && !history.seesClock(owner)) {
      Set<String> timed = new HashSet<>(history.timed());
      timed.add(owner);
      return history.withTimed(timed);
    }
    // Under the other semantics an agent that remembered more would know more.
    if (block != null && session.instance().semantics() != Semantics.PERFECT_RECALL) {
      return null;
    }
    List<PredicateUse> uses = new ArrayList<>(List.of(failed));
    int stride = (all.size() + SAMPLED_USES - 1) / SAMPLED_USES;
    for (int i = all.size() - 1; i >= 0; i -= stride) {
      uses.add(all.get(i));
    }
    List<HistorySignal> kept =
        history.of(owner).stream()
            .map(HistoryVariable::signal)
            .filter(signal -> signal.kind() != Kind.NAMED)
            .toList();
    List<HistoryVariable> variables = new ArrayList<>(history.variables());
    List<HistorySignal> needed = suffice(kept, List.of(failed)) ? List.of() : needed(kept, uses);
    if (needed.isEmpty()) {
      // No new signal helps, so the arrays that are indexed by loops are indexed by the clock.
      boolean changed = false;
      for (HistoryVariable variable : history.of(owner)) {
        if (!variable.byClock()
            && Set.of(Kind.SUMMARY, Kind.RAW).contains(variable.signal().kind())) {
          variables.set(
              variables.indexOf(variable), variable(variable.signal(), variable.name(), null));
          changed = true;
        }
      }
      return changed ? history.with(variables) : null;
    }
    TickSchedule schedule = schedule();
    for (HistorySignal signal : needed) {
      variables.add(variable(signal, unused(signal, variables), schedule));
    }
    return history.with(variables);
  }

  /** Returns the history with every observation recorded if they are few, or else unchanged. */
  public AddedHistory withObservations() {
    Agent sample = members.isEmpty() ? null : members.get(0);
    if (block == null
        || sample == null
        || session.instance().semantics() != Semantics.PERFECT_RECALL) {
      return history;
    }
    List<String> own = block.variables().stream().map(Decl.Var::name).toList();
    List<HistorySignal> signals = new ArrayList<>(HistorySignal.of(session, usage, block, sample));
    signals.removeIf(
        signal ->
            signal.kind() != Kind.RAW
                || own.contains(Exprs.variableName(Snippets.parse(signal.element())))
                || !isUsable(signal)
                || terms(signal).stream().noneMatch(this::changes));
    if (signals.stream().mapToInt(signal -> signal.terms(session, sample).size()).sum()
        > FEW_OBSERVATIONS) {
      return history;
    }
    List<HistoryVariable> variables = new ArrayList<>(history.variables());
    for (HistorySignal signal : signals) {
      if (!history.records(owner, signal)) {
        variables.add(variable(signal, unused(signal, variables), schedule()));
      }
    }
    return history.with(variables);
  }

  private boolean changes(Term term) {
    return IntStream.rangeClosed(1, Objects.requireNonNull(session.horizon().end()))
        .anyMatch(time -> HistorySignal.isNew(session, term, time));
  }

  private @Nullable TickSchedule schedule() {
    return block == null
        ? null
        : new TickSchedule(session, block, members.stream().filter(Objects::nonNull).toList());
  }

  /** Returns one signal if that is enough, and otherwise a minimal set of observations. */
  private List<HistorySignal> needed(List<HistorySignal> kept, List<PredicateUse> uses) {
    Agent sample = uses.get(0).agent();
    List<HistorySignal> signals =
        new ArrayList<>(
            block == null || sample == null
                ? HistorySignal.ofEnvironment(session, usage)
                : HistorySignal.of(session, usage, block, sample));
    signals.removeIf(signal -> kept.contains(signal) || !isUsable(signal));
    List<HistorySignal> singles = new ArrayList<>();
    if (block != null && hasLoop(block)) {
      // A flag stays right however long the loop runs, where an array stops at the horizon.
      signals.forEach(signal -> singles.addAll(signal.latches(type(signal))));
    }
    signals.stream().filter(signal -> signal.kind() == Kind.SUMMARY).forEach(singles::add);
    for (HistorySignal signal : singles) {
      if (suffice(both(kept, List.of(signal)), uses)) {
        return List.of(signal);
      }
    }
    signals.removeIf(signal -> signal.kind() != Kind.RAW);
    if (!suffice(both(kept, signals), uses.subList(0, 1))) {
      return List.of();
    }
    List<PredicateUse> met =
        uses.stream().filter(use -> suffice(both(kept, signals), List.of(use))).toList();
    for (int i = signals.size() - 1; i >= 0; i--) {
      HistorySignal spare = signals.remove(i);
      if (!suffice(both(kept, signals), met)) {
        signals.add(i, spare);
      }
    }
    return signals;
  }

  private static List<HistorySignal> both(List<HistorySignal> first, List<HistorySignal> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static boolean hasLoop(Decl.Agent block) {
    List<Stmt> all = new ArrayList<>();
    Statements.walk(block.program(), all::add);
    return all.stream().anyMatch(Stmt.While.class::isInstance);
  }

  private boolean isUsable(HistorySignal signal) {
    try {
      for (Agent member : members) {
        PredicateUse anywhere =
            new PredicateUse(
                session, member, Scope.TOP, 0, UnaryOperator.identity(), Node.TRUE, Node.TRUE);
        for (Term term : signal.terms(session, member)) {
          if (!anywhere.canRead(term)
              || (signal.kind() == Kind.SUMMARY && (term.mayFail() || term.isConstant()))) {
            return false;
          }
        }
      }
      return !terms(signal).isEmpty();
    } catch (InputError illFormed) {
      return false;
    }
  }

  private boolean suffice(List<HistorySignal> signals, List<PredicateUse> uses) {
    for (PredicateUse use : uses) {
      List<Node> view = use.present();
      signals.forEach(signal -> view.addAll(signal.past(session, use.agent(), use.time())));
      Observer observer = new Observer(session.solver(), view, use.care());
      if (session.solver().satisfiable(use.undecided(observer))) {
        return false;
      }
    }
    return true;
  }

  private List<Term> terms(HistorySignal signal) {
    return members.stream().flatMap(member -> signal.terms(session, member).stream()).toList();
  }

  private Type type(HistorySignal signal) {
    List<Term> terms = terms(signal);
    return new Type(
        terms.get(0).sort(),
        terms.stream().mapToLong(Term::low).min().orElseThrow(),
        terms.stream().mapToLong(Term::high).max().orElseThrow());
  }

  /** The type as the model writes it, where it does, and its first value. */
  private String typeAndStart(HistorySignal signal) {
    Term term = terms(signal).get(0);
    Term inner = term.op() == Op.OBSERVED ? term.argument(0) : term;
    if (inner.op() == Op.CELL
        && block != null
        && ((Term.Read) inner).cell.variable().declaration().type() instanceof Domain.Range range
        && inner.type().equals(type(signal))) {
      return Printer.domain(range) + " = " + Printer.expression(range.low());
    }
    Type type = type(signal);
    // Before anything is stored in it, the environment's record of a variable holds its first
    // value.
    return type
        + " = "
        + (block == null && !isFresh(signal) ? signal.element() : type.sort().decode(type.low()));
  }

  private boolean isFresh(HistorySignal signal) {
    return ((Term.Read) terms(signal).get(0)).cell.variable().isFresh();
  }

  private HistoryVariable variable(
      HistorySignal signal, String name, @Nullable TickSchedule schedule) {
    if (signal.kind() == Kind.NAMED) {
      String declaration = "sees " + name + " = " + signal.element();
      String comment = "a name for what it sees already";
      return new HistoryVariable(owner, signal, name, declaration, comment, tick -> null, false);
    } else if (signal.kind() == Kind.LATCH) {
      Expr either =
          Exprs.chain(Operator.OR, Snippets.parse(name), Snippets.parse(signal.element()));
      String entry = name + " := " + Printer.expression(either);
      String comment = "whether " + signal.element() + " has held";
      return new HistoryVariable(
          owner, signal, name, "var " + name + ": bool = false", comment, tick -> entry, false);
    }
    List<Term> terms = terms(signal);
    TickSchedule.Indexing indexing =
        schedule == null
            ? null
            : schedule.indexing(
                time -> terms.stream().anyMatch(term -> HistorySignal.isNew(session, term, time)));
    String times = indexing == null ? "0.." + history.end() : indexing.range();
    String indices = subscripts(signal, binder -> Printer.domain(binder.domain()));
    String declaration = "var " + name + "[" + times + "]" + indices + ": " + typeAndStart(signal);
    if (indexing == null) {
      // The environment runs last, so what it sees of a variable is the value at the next time.
      String now =
          block != null
              ? history.clock()
              : "min(time" + (isFresh(signal) ? "" : " + 1") + ", " + history.end() + ")";
      String entry = store(signal, name, new TickSchedule.Store("", now));
      String comment = signal.element() + " at each time";
      return new HistoryVariable(owner, signal, name, declaration, comment, tick -> entry, true);
    }
    IdentityHashMap<Stmt, String> entries = new IdentityHashMap<>();
    indexing.entries().forEach((tick, entry) -> entries.put(tick, store(signal, name, entry)));
    String comment = "each new value of " + signal.element();
    return new HistoryVariable(owner, signal, name, declaration, comment, entries::get, false);
  }

  /** Returns one subscript for each binder of the signal's loops. */
  private static String subscripts(HistorySignal signal, Function<Binders.Binder, String> text) {
    return signal.loops().stream()
        .flatMap(loop -> loop.binders().stream())
        .map(binder -> "[" + text.apply(binder) + "]")
        .collect(Collectors.joining());
  }

  /** Returns the statement that copies the signal into its variable. */
  private static String store(HistorySignal signal, String name, TickSchedule.Store entry) {
    String target = name + "[" + entry.index() + "]" + subscripts(signal, Binders.Binder::name);
    String statement = target + " := " + signal.element();
    for (int i = signal.loops().size() - 1; i >= 0; i--) {
      statement = "for " + Printer.binders(signal.loops().get(i)) + " { " + statement + " }";
    }
    String condition = entry.condition();
    return condition.isEmpty() ? statement : "if " + condition + " { " + statement + " }";
  }
}
