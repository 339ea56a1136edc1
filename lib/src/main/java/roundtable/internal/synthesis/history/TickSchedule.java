package roundtable.internal.synthesis.history;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.Span;
import roundtable.internal.synthesis.base.Snippets;

/**
 * The times at which each tick of a block's programs is taken, for as long as those are the same on
 * every run. With them, history can be indexed by the program's own loops and needs no clock.
 */
public final class TickSchedule {
  /** One execution of a statement that takes a tick. */
  private record Moment(Scope scope, int time) {}

  private record Tick(Binders.@Nullable Binder loop, List<Moment> moments) {}

  /** For each statement, the condition and the index under which it stores the present value. */
  record Indexing(String range, Map<Stmt, Store> entries) {}

  record Store(String condition, String index) {}

  private static final int MOST_MULTIPLE = 3;

  private final Elaborator elaborator;
  private final Set<String> params;
  private final IdentityHashMap<Stmt, Tick> ticks = new IdentityHashMap<>();
  private final Map<String, Long> lengths = new LinkedHashMap<>();

  /**
   * The block is that of the original text; the agents are its members in any instrumented model.
   */
  TickSchedule(Session session, Decl.Agent block, List<Agent> agents) {
    this.elaborator = session.elaborator();
    this.params = session.instance().params().keySet();
    agents.forEach(agent -> walk(block.program(), agent.scope(), null, 0));
  }

  /** Whether a statement takes just one tick, and means the same inside a {@code step}. */
  public static boolean isTick(List<Stmt> block, int index) {
    Stmt statement = block.get(index);
    if (!(statement instanceof Stmt.If branch)) {
      return statement instanceof Stmt.Assign
          || statement instanceof Stmt.Skip
          || statement instanceof Stmt.Step;
    }
    Span span = statement.span();
    boolean named = index > 0 && block.get(index - 1) instanceof Stmt.Label;
    boolean continues =
        span.source().text().substring(0, span.start()).stripTrailing().endsWith("else");
    return !named && !continues && isOneTick(branch);
  }

  private static boolean isOneTick(Stmt.If branch) {
    for (List<Stmt> side : Statements.blocks(branch)) {
      int last = side.size() - 1;
      if (last < 0
          || !side.subList(0, last).stream().allMatch(Stmt.Show.class::isInstance)
          || !(side.get(last) instanceof Stmt.If inner ? isOneTick(inner) : isTick(side, last))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the time after the block, or -1 once that depends on the run. */
  private int walk(List<Stmt> block, Scope scope, Binders.@Nullable Binder loop, int start) {
    int[] time = {start};
    for (int i = 0; i < block.size() && time[0] >= 0; i++) {
      Stmt statement = block.get(i);
      if (isTick(block, i)) {
        ticks
            .computeIfAbsent(statement, key -> new Tick(loop, new ArrayList<>()))
            .moments()
            .add(new Moment(scope, time[0]++));
      } else if (statement instanceof Stmt.For inner) {
        List<Binders.Binder> binders = inner.binders().binders();
        Binders.Binder last = binders.get(binders.size() - 1);
        if (last.domain() instanceof Domain.Range range
            && range.high() instanceof Expr.Name name
            && params.contains(name.name())) {
          lengths.put(name.name(), elaborator.integer(name, Scope.TOP));
        }
        elaborator
            .domains()
            .forEach(
                inner.binders(), scope, each -> time[0] = walk(inner.body(), each, last, time[0]));
      } else if (statement instanceof Stmt.If branch) {
        Expr test = branch.condition() instanceof Expr.Hole ? branch.meaning() : branch.condition();
        Term condition = elaborator.bool(Objects.requireNonNull(test), scope);
        int then = condition.isFalse() ? -1 : walk(branch.then(), scope, loop, time[0]);
        int otherwise = condition.isTrue() ? -1 : walk(branch.otherwise(), scope, loop, time[0]);
        time[0] = condition.isConstant() || then == otherwise ? Math.max(then, otherwise) : -1;
      } else if (statement instanceof Stmt.While) {
        time[0] = -1;
      }
    }
    return time[0];
  }

  /** Numbers the times at which a value is new from 1, or from 0 if time 0 is one of them. */
  @Nullable Indexing indexing(IntPredicate isNew) {
    NavigableSet<Integer> times = new TreeSet<>();
    ticks.values().forEach(tick -> tick.moments().forEach(moment -> times.add(moment.time())));
    times.removeIf(time -> !isNew.test(time));
    int first = times.contains(0) ? 0 : 1;
    IdentityHashMap<Stmt, Store> entries = new IdentityHashMap<>();
    for (Map.Entry<Stmt, Tick> each : ticks.entrySet()) {
      Tick tick = each.getValue();
      List<Moment> storing = tick.moments().stream().filter(m -> times.contains(m.time())).toList();
      if (!storing.isEmpty()) {
        String condition = condition(tick, storing);
        Binders.Binder loop = condition == null || condition.contains("==") ? null : tick.loop();
        String index = index(loop, storing, moment -> first + times.headSet(moment.time()).size());
        if (condition == null || index == null) {
          return null;
        }
        entries.put(each.getKey(), new Store(condition, index));
      }
    }
    String last = index(null, List.of(new Moment(Scope.TOP, 0)), m -> first + times.size() - 1L);
    return times.isEmpty() ? null : new Indexing(first + ".." + last, entries);
  }

  /**
   * Returns a condition that holds at just the wanted moments: empty for all, null if none fits.
   */
  private @Nullable String condition(Tick tick, List<Moment> wanted) {
    if (wanted.size() == tick.moments().size()) {
      return "";
    }
    Binders.Binder loop = tick.loop();
    if (loop != null && loop.domain() instanceof Domain.Range range) {
      String low = Printer.expression(range.low());
      String high = Printer.expression(range.high());
      for (String test : List.of(" > " + low, " == " + low, " < " + high, " == " + high)) {
        Expr condition = Snippets.parse(loop.name() + test);
        if (wanted.equals(
            tick.moments().stream()
                .filter(m -> elaborator.bool(condition, m.scope()).isTrue())
                .toList())) {
          return loop.name() + test;
        }
      }
    }
    return null;
  }

  /**
   * Returns an index with the wanted value at each moment, or null. It is a multiple of the loop's
   * binder, plus a multiple of a loop's length, plus as small a constant as can be.
   */
  private @Nullable String index(
      Binders.@Nullable Binder loop, List<Moment> moments, ToLongFunction<Moment> wanted) {
    boolean counts = loop != null && loop.domain() instanceof Domain.Range;
    String binder = loop == null ? "" : loop.name();
    for (int step : counts ? new int[] {1, 2, MOST_MULTIPLE, 0} : new int[] {0}) {
      long[] offsets =
          moments.stream()
              .mapToLong(
                  m ->
                      wanted.applyAsLong(m)
                          - (step == 0
                              ? 0
                              : step * elaborator.integer(Snippets.parse(binder), m.scope())))
              .distinct()
              .toArray();
      if (offsets.length == 1) {
        List<String> terms = new ArrayList<>(step == 0 ? List.of() : List.of(times(step, binder)));
        String length = "";
        long rest = offsets[0];
        for (Map.Entry<String, Long> param : lengths.entrySet()) {
          for (int multiple = 1; multiple <= MOST_MULTIPLE; multiple++) {
            if (Math.abs(offsets[0] - multiple * param.getValue()) < Math.abs(rest)) {
              rest = offsets[0] - multiple * param.getValue();
              length = times(multiple, param.getKey());
            }
          }
        }
        terms.addAll(length.isEmpty() ? List.of() : List.of(length));
        terms.addAll(rest == 0 && !terms.isEmpty() ? List.of() : List.of(Long.toString(rest)));
        return String.join(" + ", terms).replace("+ -", "- ");
      }
    }
    return null;
  }

  private static String times(int factor, String name) {
    return factor == 1 ? name : factor + " * " + name;
  }
}
