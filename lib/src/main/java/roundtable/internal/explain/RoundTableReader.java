package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.unroll.ProgramCounter;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.TimedTerm;

/** Reads round tables off runs: by {@code show} where the model has any, and else time by time. */
public final class RoundTableReader {

  /** A {@code show} that an agent may pass in a tick. */
  private record Entry(Agent agent, Program.Show show, Supplier<Node> passed) {
    RowKey key() {
      return new RowKey(agent, show.name());
    }
  }

  private record RowKey(Agent agent, String name) {}

  /** What an agent's row has in a round in which it passes no {@code show}. */
  public static final Values NOTHING = Values.mark("·");

  /** What a row has where evaluating its expression is an error. */
  public static final Values UNDEFINED = Values.mark("?");

  private final Map<Agent, Boolean> fixedPaths = new HashMap<>();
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
      found = unrolling.runsPrograms(tick) && canPass(found, tick) ? found : List.of();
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
  public List<RoundTable> of(List<Point> points, Focus focus, Influence influence) {
    if (!hasShows) {
      return new TimeTableReader(session, focus, influence, points).read();
    }
    Set<RowKey> keys = new LinkedHashSet<>();
    int last = points.stream().mapToInt(Point::time).max().orElseThrow();
    for (int tick = 0; tick < last; tick++) {
      entries(tick).forEach(entry -> keys.add(entry.key()));
    }
    return points.stream().map(point -> byShows(point, keys)).toList();
  }

  private RoundTable byShows(Point point, Set<RowKey> keys) {
    List<Integer> ticks =
        IntStream.range(0, point.time()).filter(tick -> !entries(tick).isEmpty()).boxed().toList();
    Map<RowKey, List<Values>> values = new HashMap<>();
    Map<RowKey, List<TimedTerm>> terms = new HashMap<>();
    keys.forEach(
        key -> values.put(key, new ArrayList<>(Collections.nCopies(ticks.size(), NOTHING))));
    for (int column = 0; column < ticks.size(); column++) {
      Budget.poll();
      Point then = point.at(ticks.get(column));
      for (Entry entry : entries(then.time())) {
        if (point.run().holds(entry.passed().get())) {
          Term term = entry.show().value();
          Objects.requireNonNull(values.get(entry.key())).set(column, value(session, term, then));
          terms
              .computeIfAbsent(entry.key(), key -> new ArrayList<>())
              .add(new TimedTerm(term, then.time()));
        }
      }
    }
    List<RoundTable.Row> rows =
        keys.stream()
            .sorted(Comparator.comparingInt(key -> key.agent().index()))
            .map(
                key ->
                    new RoundTable.Row(
                        key.agent() + " " + key.name(),
                        key.agent(),
                        List.of(),
                        Objects.requireNonNull(values.get(key)),
                        terms.getOrDefault(key, List.of()),
                        hasFixedPath(key.agent())))
            .toList();
    List<Integer> ends = ticks.stream().map(tick -> tick + 1).toList();
    return new RoundTable(
        true,
        ends,
        dividers(ticks),
        List.of(
            new RoundTable.Section(RoundTable.Kind.AGENTS, "", 0, rows),
            // A twin of an earlier time may have had no round yet, and still needs the run's rows.
            keys.isEmpty()
                ? new RoundTable.Section(RoundTable.Kind.SUMMARIES, "", 0, List.of())
                : summaries(session, point, ends)));
  }

  /** Whether no condition that depends on the run decides which {@code show} it passes, or when. */
  private boolean hasFixedPath(Agent agent) {
    return fixedPaths.computeIfAbsent(
        agent,
        key ->
            agent.program().code().stream()
                .allMatch(
                    instruction ->
                        instruction instanceof Program.Branch branch
                            ? branch.condition().isConstant()
                            : shows(instruction).stream()
                                .allMatch(show -> show.guard().isConstant())));
  }

  private static Values value(Session session, Term term, Point point) {
    if (session.errors().goesWrong(term, point)) {
      return UNDEFINED;
    }
    long value = point.run().value(session.unrolling().word(term, point.time()));
    return new Values(List.of(term.sort().brief(value)), List.of(), term.sort().equals(Sort.BOOL));
  }

  static RoundTable.Section summaries(Session session, Point point, List<Integer> times) {
    List<RoundTable.Row> rows = new ArrayList<>();
    for (Instance.Summary summary : session.instance().summaries()) {
      rows.add(
          new RoundTable.Row(
              summary.name(),
              null,
              List.of(),
              times.stream().map(time -> value(session, summary.value(), point.at(time))).toList(),
              times.stream().map(time -> new TimedTerm(summary.value(), time)).toList(),
              true));
    }
    return new RoundTable.Section(RoundTable.Kind.SUMMARIES, "", 0, rows);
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
}
