package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.TimedTerm;
import roundtable.internal.engine.unroll.ProgramCounter;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Variable;

/** Reads round tables off runs: by {@code show} where the model has any, and else by changes. */
public final class RoundTableReader {
  /** A table has room for this many rows. */
  public static final int MAX_ROWS = 12;

  /** A {@code show} that an agent may pass in a tick. */
  private record Entry(Agent agent, Program.Show show, Supplier<Node> passed) {}

  /** Without {@code show}, no more cells than this are followed through time. */
  private static final int FOLLOWED = 2000;

  private final Session session;
  private final Instance instance;
  private final Unrolling unrolling;
  private final Map<Integer, List<Entry>> entries = new HashMap<>();
  private final boolean hasShows;

  public RoundTableReader(Session session) {
    this.session = session;
    this.instance = session.instance();
    this.unrolling = session.unrolling();
    this.hasShows =
        instance.agents().stream()
            .flatMap(agent -> agent.program().code().stream())
            .anyMatch(i -> !shows(i).isEmpty());
  }

  private static List<Program.Show> shows(Program.Instruction instruction) {
    return instruction instanceof Program.Show show
        ? List.of(show)
        : instruction instanceof Program.Tick tick ? tick.action().shows() : List.of();
  }

  /** Empty unless the tick is a round. */
  private List<Entry> entries(int tick) {
    List<Entry> found = entries.get(tick);
    if (found == null) {
      found = new ArrayList<>();
      for (Agent agent : instance.agents()) {
        ProgramCounter control = unrolling.control(agent);
        for (int place : control.ahead(tick)) {
          for (Program.Show show :
              place == agent.program().end()
                  ? List.<Program.Show>of()
                  : shows(agent.program().code().get(place))) {
            found.add(
                new Entry(
                    agent,
                    show,
                    () ->
                        unrolling
                            .circuit()
                            .and(control.passes(place, tick), unrolling.bit(show.guard(), tick))));
          }
        }
      }
      found = canPass(found, tick) ? found : List.of();
      entries.put(tick, found);
    }
    return found;
  }

  private boolean canPass(List<Entry> found, int tick) {
    Map<Agent, List<Node>> ways = new LinkedHashMap<>();
    found.forEach(
        entry ->
            ways.computeIfAbsent(entry.agent(), agent -> new ArrayList<>())
                .add(entry.passed().get()));
    return ways.values().stream()
        .anyMatch(
            nodes -> session.someRun(session.runs().possible(tick), unrolling.circuit().or(nodes)));
  }

  /** Whether a table would have more columns by the later time than by the earlier. */
  public boolean hasMore(int earlier, int later) {
    return !hasShows || IntStream.range(earlier, later).anyMatch(tick -> !entries(tick).isEmpty());
  }

  /** One table for each point, all with the same rows. */
  public List<RoundTable> of(List<Point> points) {
    if (!hasShows) {
      return byChanges(points);
    }
    Set<List<?>> keys = new LinkedHashSet<>();
    int last = points.stream().mapToInt(Point::time).max().orElseThrow();
    for (int tick = 0; tick < last; tick++) {
      entries(tick).forEach(entry -> keys.add(List.of(entry.agent(), entry.show().name())));
    }
    return points.stream().map(point -> byShows(point, keys)).toList();
  }

  private RoundTable byShows(Point point, Set<List<?>> keys) {
    List<Integer> ticks =
        IntStream.range(0, point.time()).filter(tick -> !entries(tick).isEmpty()).boxed().toList();
    boolean named = keys.size() > keys.stream().map(key -> key.get(0)).distinct().count();
    Map<List<?>, RoundTable.Row> rows = new LinkedHashMap<>();
    keys.stream()
        .sorted(Comparator.comparingInt(key -> ((Agent) key.get(0)).index()))
        .forEach(
            key ->
                rows.put(
                    key,
                    new RoundTable.Row(
                        key.get(0) + (named ? " " + key.get(1) : ""),
                        (Agent) key.get(0),
                        null,
                        new ArrayList<>(),
                        new ArrayList<>())));
    for (int tick : ticks) {
      Budget.poll();
      rows.values().forEach(row -> row.texts().add("·"));
      for (Entry entry : entries(tick)) {
        RoundTable.Row row = rows.get(List.of(entry.agent(), entry.show().name()));
        Node passed = entry.passed().get();
        if (row != null && point.run().holds(passed)) {
          row.texts().remove(row.texts().size() - 1);
          add(row, entry.show().value(), point.at(tick));
        }
      }
    }
    List<RoundTable.Row> all = new ArrayList<>(rows.values());
    all.addAll(summaries(point, ticks.stream().map(tick -> tick + 1).toList()));
    return new RoundTable(
        true, IntStream.rangeClosed(1, ticks.size()).boxed().toList(), dividers(ticks), all);
  }

  private void add(RoundTable.Row row, Term term, Point point) {
    Word word = unrolling.word(term, point.time());
    row.terms().add(new TimedTerm(term, point.time()));
    row.texts()
        .add(
            session.errors().goesWrong(term, point)
                ? "?"
                : term.sort().brief(point.run().value(word)));
  }

  private List<RoundTable.Row> summaries(Point point, List<Integer> times) {
    List<RoundTable.Row> rows = new ArrayList<>();
    for (Instance.Summary summary :
        times.isEmpty() ? List.<Instance.Summary>of() : instance.summaries()) {
      RoundTable.Row row =
          new RoundTable.Row(summary.name(), null, null, new ArrayList<>(), new ArrayList<>());
      times.forEach(time -> add(row, summary.value(), point.at(time)));
      rows.add(row);
    }
    return rows;
  }

  /** A new phase begins where other {@code show} statements of the text take over. */
  private Set<Integer> dividers(List<Integer> ticks) {
    Set<Integer> dividers = new HashSet<>();
    Set<Object> before = Set.of();
    for (int column = 0; column < ticks.size(); column++) {
      Set<Object> now = new HashSet<>();
      entries(ticks.get(column)).forEach(entry -> now.add(entry.show().span()));
      if (column > 0 && now.stream().noneMatch(before::contains)) {
        dividers.add(column);
      }
      before = now;
    }
    return ticks.size() > 2 && dividers.size() == ticks.size() - 1 ? Set.of() : dividers;
  }

  private List<RoundTable> byChanges(List<Point> points) {
    TreeMap<Integer, Cell> changing = new TreeMap<>();
    TreeSet<Integer> times = new TreeSet<>(Set.of(0));
    List<Cell> cells =
        instance.shownVariables().stream()
            .map(Variable::cells)
            .flatMap(List::stream)
            .limit(FOLLOWED)
            .toList();
    for (Point point : points) {
      times.add(point.time());
      for (Cell cell : cells) {
        Budget.poll();
        for (int time = 1; time <= point.time(); time++) {
          if (unrolling.mayChange(cell, time)
              && value(cell, point.at(time)) != value(cell, point.at(time - 1))) {
            changing.put(cell.position(), cell);
            times.add(time);
          }
        }
      }
    }
    if (times.last() > 0) {
      addSteady(changing);
    }
    List<RoundTable> tables = new ArrayList<>();
    for (Point point : points) {
      List<Integer> columns = List.copyOf(times.headSet(point.time(), true));
      List<RoundTable.Row> rows = new ArrayList<>();
      for (Cell cell : changing.values()) {
        RoundTable.Row row =
            new RoundTable.Row(cell.toString(), null, cell, new ArrayList<>(), new ArrayList<>());
        columns.forEach(time -> add(row, instance.terms().cell(cell), point.at(time)));
        rows.add(row);
      }
      rows.addAll(summaries(point, columns));
      tables.add(new RoundTable(false, columns, Set.of(), rows));
    }
    return tables;
  }

  /**
   * While there is room: the rest of each array that changes, and what could have been announced.
   */
  private void addSteady(Map<Integer, Cell> rows) {
    Set<Variable> variables = new LinkedHashSet<>();
    rows.values().forEach(cell -> variables.add(cell.variable()));
    instance.shownVariables().stream()
        .filter(variable -> variable.owner() == null && !variable.startsOpen())
        .forEach(variables::add);
    for (Variable variable : variables) {
      List<Cell> more =
          variable.cells().stream().filter(cell -> !rows.containsKey(cell.position())).toList();
      if (rows.size() + more.size() <= MAX_ROWS) {
        more.forEach(cell -> rows.put(cell.position(), cell));
      }
    }
  }

  private long value(Cell cell, Point point) {
    return point.run().value(unrolling.cell(cell, point.time()));
  }
}
