package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;
import roundtable.internal.solve.Observer;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.synthesis.Memory.Diary;
import roundtable.internal.synthesis.Signal.Kind;

/** Decides what a program must remember when its variables cannot express what it knows. */
final class HistoryVariableSelector {
  /** A signal is judged on this many cases. Should another need more, it is added in turn. */
  private static final int CASES = 12;

  private static final int FEW_OBSERVATIONS = 4;

  private final Session session;
  private final NameUsageIndex glossary;
  private final Decl.@Nullable Agent block;
  private final String owner;
  private final Memory memory;
  private final List<@Nullable Agent> members = new ArrayList<>();

  /** The session is that of a draft with this memory. The setting is in the original text. */
  HistoryVariableSelector(Session session, Setting setting, Memory memory) {
    this.session = session;
    this.glossary = setting.glossary();
    this.block = setting.owner();
    this.owner = block == null ? "" : block.name();
    this.memory = memory;
    if (block == null) {
      members.add(null);
    }
    session.instance().agents().stream()
        .filter(agent -> agent.declaration().name().equals(owner))
        .forEach(members::add);
  }

  /** None yet. The session is that of the original model. */
  static Memory blank(Session session, NameUsageIndex glossary) {
    String end =
        glossary.tree.all(Decl.Horizon.class).stream()
            .map(horizon -> Printer.expression(horizon.end()))
            .findFirst()
            .orElseGet(() -> String.valueOf(session.end()));
    return new Memory(List.of(), unused("clock", glossary::isFree), end, Set.of());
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
  Memory withNames(Expr meaning) {
    List<Diary> diaries = new ArrayList<>(memory.diaries());
    for (Sees sees : block == null ? List.<Sees>of() : block.sees()) {
      if (sees instanceof Sees.Item item && item.name() == null) {
        Signal signal = new Signal("seen", Printer.expression(item.value()), List.of(), Kind.NAMED);
        if (memory.of(owner).stream().noneMatch(diary -> diary.signal().equals(signal))
            && isUsable(signal)) {
          String name = unused(signal, diaries);
          String declaration = "sees " + name + " = " + signal.element();
          diaries.add(
              new Diary(
                  owner,
                  signal,
                  name,
                  declaration,
                  "a name for what it sees already",
                  tick -> null,
                  false));
        }
      }
    }
    if (diaries.equals(memory.diaries())) {
      throw new InputError(
          meaning.span(),
          "The predicate for this needs an observation that has no name.",
          "Give it one, as in: sees total = x + y");
    }
    return memory.with(diaries);
  }

  private String unused(Signal signal, List<Diary> diaries) {
    return unused(
        signal.name(),
        wanted ->
            glossary.isFree(wanted)
                && diaries.stream().noneMatch(diary -> diary.name().equals(wanted)));
  }

  /** A memory with more in it that answers the failure; null if nothing would. */
  @Nullable Memory more(Inexpressible failure, List<Case> all) {
    Case failed = failure.yes.use();
    if (failed.time() != failure.no.use().time() && block != null && !memory.seesClock(owner)) {
      Set<String> timed = new HashSet<>(memory.timed());
      timed.add(owner);
      return memory.withTimed(timed);
    }
    // Under the other semantics an agent that remembered more would know more.
    if (block != null && session.instance().semantics() != Semantics.PERFECT_RECALL) {
      return null;
    }
    List<Case> cases = new ArrayList<>(List.of(failed));
    int stride = (all.size() + CASES - 1) / CASES;
    for (int i = all.size() - 1; i >= 0; i -= stride) {
      cases.add(all.get(i));
    }
    List<Signal> kept =
        memory.of(owner).stream()
            .map(Diary::signal)
            .filter(signal -> signal.kind() != Kind.NAMED)
            .toList();
    List<Diary> diaries = new ArrayList<>(memory.diaries());
    List<Signal> needed = suffice(kept, List.of(failed)) ? List.of() : needed(kept, cases);
    if (needed.isEmpty()) {
      // What is kept would do, if it were stored in time; or what is kept is too coarse to be read.
      boolean changed = false;
      for (Diary diary : memory.of(owner)) {
        if (!diary.byClock() && Set.of(Kind.SUMMARY, Kind.RAW).contains(diary.signal().kind())) {
          diaries.set(diaries.indexOf(diary), diary(diary.signal(), diary.name(), null));
          changed = true;
        }
      }
      return changed ? memory.with(diaries) : null;
    }
    Timeline timeline = timeline();
    for (Signal signal : needed) {
      diaries.add(diary(signal, unused(signal, diaries), timeline));
    }
    return memory.with(diaries);
  }

  /** With every observation remembered, if they are few; otherwise as it is. */
  Memory withObservations() {
    Agent sample = members.isEmpty() ? null : members.get(0);
    if (block == null
        || sample == null
        || session.instance().semantics() != Semantics.PERFECT_RECALL) {
      return memory;
    }
    List<String> own = block.variables().stream().map(Decl.Var::name).toList();
    List<Signal> signals = new ArrayList<>(Signal.of(session, glossary, block, sample));
    signals.removeIf(
        signal ->
            signal.kind() != Kind.RAW
                || own.contains(Exprs.variable(Exprs.parse(signal.element())))
                || !isUsable(signal)
                || terms(signal).stream().noneMatch(this::changes));
    if (signals.stream().mapToInt(signal -> signal.terms(session, sample).size()).sum()
        > FEW_OBSERVATIONS) {
      return memory;
    }
    List<Diary> diaries = new ArrayList<>(memory.diaries());
    for (Signal signal : signals) {
      if (memory.of(owner).stream().noneMatch(diary -> diary.signal().equals(signal))) {
        diaries.add(diary(signal, unused(signal, diaries), timeline()));
      }
    }
    return memory.with(diaries);
  }

  private boolean changes(Term term) {
    return IntStream.rangeClosed(1, Objects.requireNonNull(session.end()))
        .anyMatch(time -> Signal.isNew(session, term, time));
  }

  private @Nullable Timeline timeline() {
    return block == null
        ? null
        : new Timeline(session, block, members.stream().filter(Objects::nonNull).toList());
  }

  /** One signal if that is enough, and otherwise a set of observations with none to spare. */
  private List<Signal> needed(List<Signal> kept, List<Case> cases) {
    Agent sample = cases.get(0).agent();
    List<Signal> signals =
        new ArrayList<>(
            block == null || sample == null
                ? Signal.ofEnvironment(session, glossary)
                : Signal.of(session, glossary, block, sample));
    signals.removeIf(signal -> kept.contains(signal) || !isUsable(signal));
    List<Signal> singles = new ArrayList<>();
    if (block != null && hasLoop(block)) {
      // A flag stays right however long the loop runs, where an array stops at the horizon.
      signals.forEach(signal -> singles.addAll(signal.latches(type(signal))));
    }
    signals.stream().filter(signal -> signal.kind() == Kind.SUMMARY).forEach(singles::add);
    for (Signal signal : singles) {
      if (suffice(both(kept, List.of(signal)), cases)) {
        return List.of(signal);
      }
    }
    signals.removeIf(signal -> signal.kind() != Kind.RAW);
    if (!suffice(both(kept, signals), cases.subList(0, 1))) {
      return List.of();
    }
    List<Case> met =
        cases.stream().filter(use -> suffice(both(kept, signals), List.of(use))).toList();
    for (int i = signals.size() - 1; i >= 0; i--) {
      Signal spare = signals.remove(i);
      if (!suffice(both(kept, signals), met)) {
        signals.add(i, spare);
      }
    }
    return signals;
  }

  private static List<Signal> both(List<Signal> first, List<Signal> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static boolean hasLoop(Decl.Agent block) {
    List<Stmt> all = new ArrayList<>();
    Statements.walk(block.program(), all::add);
    return all.stream().anyMatch(Stmt.While.class::isInstance);
  }

  private boolean isUsable(Signal signal) {
    try {
      for (Agent member : members) {
        Case anywhere =
            new Case(member, Scope.TOP, 0, UnaryOperator.identity(), Node.TRUE, Node.TRUE);
        for (Term term : signal.terms(session, member)) {
          if (!anywhere.canRead(session, term)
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

  private boolean suffice(List<Signal> signals, List<Case> cases) {
    for (Case use : cases) {
      List<Node> view = use.present(session);
      signals.forEach(signal -> view.addAll(signal.past(session, use.agent(), use.time())));
      Observer observer = new Observer(session.solver(), view, use.care());
      if (session.solver().satisfiable(use.undecided(session, observer))) {
        return false;
      }
    }
    return true;
  }

  private List<Term> terms(Signal signal) {
    return members.stream().flatMap(member -> signal.terms(session, member).stream()).toList();
  }

  private Type type(Signal signal) {
    List<Term> terms = terms(signal);
    return new Type(
        terms.get(0).sort(),
        terms.stream().mapToLong(Term::low).min().orElseThrow(),
        terms.stream().mapToLong(Term::high).max().orElseThrow());
  }

  /** The type as the model writes it, where it does, and its first value. */
  private String typeAndStart(Signal signal) {
    Term term = terms(signal).get(0);
    Term inner = term.op() == Op.OBSERVED ? term.argument(0) : term;
    if (inner.op() == Op.CELL
        && block != null
        && inner.payload(Cell.class).variable().declaration().type() instanceof Domain.Range range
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

  private boolean isFresh(Signal signal) {
    return terms(signal).get(0).payload(Cell.class).variable().isFresh();
  }

  private Diary diary(Signal signal, String name, @Nullable Timeline timeline) {
    if (signal.kind() == Kind.LATCH) {
      Expr either = Exprs.binary(Operator.OR, Exprs.parse(name), Exprs.parse(signal.element()));
      String entry = name + " := " + Printer.expression(either);
      String comment = "whether " + signal.element() + " has held";
      return new Diary(
          owner, signal, name, "var " + name + ": bool = false", comment, tick -> entry, false);
    }
    List<Term> terms = terms(signal);
    Timeline.Plan plan =
        timeline == null
            ? null
            : timeline.plan(
                time -> terms.stream().anyMatch(term -> Signal.isNew(session, term, time)));
    StringBuilder declaration = new StringBuilder("var " + name);
    declaration.append('[').append(plan == null ? "0.." + memory.end() : plan.range()).append(']');
    signal.loops().stream()
        .flatMap(loop -> loop.binders().stream())
        .forEach(
            binder -> declaration.append('[').append(Printer.domain(binder.domain())).append(']'));
    declaration.append(": ").append(typeAndStart(signal));
    if (plan == null) {
      // The environment runs last, so what it sees of a variable is the value at the next time.
      String now =
          block != null
              ? memory.clock()
              : "min(time" + (isFresh(signal) ? "" : " + 1") + ", " + memory.end() + ")";
      String entry = store(signal, name, new Timeline.Entry("", now));
      String comment = signal.element() + " at each time";
      return new Diary(owner, signal, name, declaration.toString(), comment, tick -> entry, true);
    }
    return new Diary(
        owner,
        signal,
        name,
        declaration.toString(),
        "each new value of " + signal.element(),
        tick -> {
          Timeline.Entry entry = plan.entries().get(tick);
          return entry == null ? null : store(signal, name, entry);
        },
        false);
  }

  private static String store(Signal signal, String name, Timeline.Entry entry) {
    StringBuilder target = new StringBuilder(name + "[" + entry.index() + "]");
    StringBuilder heads =
        new StringBuilder(entry.condition().isEmpty() ? "" : "if " + entry.condition() + " { ");
    int depth = signal.loops().size() + (entry.condition().isEmpty() ? 0 : 1);
    for (Binders loop : signal.loops()) {
      heads.append("for ").append(Printer.binders(loop)).append(" { ");
      loop.binders().forEach(binder -> target.append('[').append(binder.name()).append(']'));
    }
    return heads.toString() + target + " := " + signal.element() + " }".repeat(depth);
  }
}
