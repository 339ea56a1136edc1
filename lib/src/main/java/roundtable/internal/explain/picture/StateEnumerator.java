package roundtable.internal.explain.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntFunction;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.circuit.Words;
import roundtable.internal.engine.unroll.Observations;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Variable;
import roundtable.internal.syntax.text.InputError;

/** Lists the values that a small model can have together. */
final class StateEnumerator {
  /** Something that has a value at each time. */
  record Column(String name, Sort sort, IntFunction<Word> at) {
    NamedValue reading(long value) {
      return new NamedValue(name, PictureArguments.show(sort, value));
    }
  }

  static final int MAX_STATES = 5000;
  private static final int MAX_CELLS = 300;

  private final Session session;
  private final Unrolling unrolling;

  StateEnumerator(Session session) {
    this.session = session;
    this.unrolling = session.unrolling();
    long cells = session.instance().variables().stream().mapToLong(v -> v.cells().size()).sum();
    if (cells + session.instance().agents().size() > MAX_CELLS) {
      throw tooLarge("it has more than " + MAX_CELLS + " variables and agents", "");
    }
  }

  static InputError tooLarge(String why, String alternative) {
    return new InputError(
        null,
        "The model is too large to draw its worlds: " + why + ".",
        "Use smaller params"
            + alternative
            + ". An explanation or a belief chart works at any size.");
  }

  Column of(String name, Term term) {
    return new Column(name, term.sort(), time -> unrolling.word(term, time));
  }

  private Column of(String name, Cell cell) {
    return of(name, session.instance().terms().cell(cell));
  }

  private Column place(String name, Agent agent) {
    return new Column(name, Sort.NUMBER, time -> unrolling.views().place(agent, time));
  }

  /** Every variable, and then every agent's place in its program. */
  List<Column> state() {
    return columns(session.instance().variables(), session.instance().agents());
  }

  /** The state without what a translation added for its own use. */
  List<Column> shownState() {
    return columns(session.instance().shownVariables(), session.instance().shownAgents());
  }

  private List<Column> columns(List<Variable> variables, List<Agent> agents) {
    List<Column> columns = new ArrayList<>();
    variables.forEach(v -> v.cells().forEach(cell -> columns.add(of(cell.toString(), cell))));
    agents.forEach(agent -> columns.add(place("place of " + agent, agent)));
    return columns;
  }

  /** What the agent observes at each time. */
  List<Column> observed(Agent agent) {
    Map<String, Column> columns = new LinkedHashMap<>();
    agent
        .seenWhole()
        .forEach(
            v ->
                v.cells().forEach(cell -> columns.put(cell.toString(), of(cell.toString(), cell))));
    agent.observations().forEach(seen -> columns.put(seen.name(), of(seen.name(), seen.term())));
    agent
        .variables()
        .forEach(
            v ->
                v.cells()
                    .forEach(cell -> columns.put(cell.toString(), of(cell.localName(), cell))));
    List<Column> all = new ArrayList<>(columns.values());
    int end = session.instance().dialogue() == null ? 0 : session.horizon().requireEnd(null);
    for (Observations.Revealed seen : unrolling.views().revealed(agent, 0, end)) {
      Term term = seen.value().term();
      all.add(
          new Column(
              seen.value().name(),
              term.sort(),
              time ->
                  time > seen.time()
                      ? unrolling.word(term, seen.time())
                      : Word.constant(term.low())));
    }
    all.add(place("place in program", agent));
    return all;
  }

  static List<Word> words(List<Column> columns, int time) {
    return columns.stream().map(column -> column.at.apply(time)).toList();
  }

  static List<Long> values(List<Word> words, Assignment run) {
    return words.stream().map(run::value).toList();
  }

  /** The values of the words, which are settled by {@code last}, on the runs of a time; sorted. */
  List<List<Long>> tuples(List<Word> words, int time, int last) {
    Budget.task("listing the worlds at time " + time);
    List<List<Node>> digits = words.stream().map(unrolling.words()::digits).toList();
    TreeSet<long[]> tuples = new TreeSet<>(Arrays::compare);
    session
        .solver()
        .tuples(digits.stream().flatMap(List::stream).toList(), session.runs().followed(time, last))
        .forEach(
            bits -> {
              long[] tuple = new long[words.size()];
              for (int i = 0, at = 0; i < tuple.length; at += digits.get(i++).size()) {
                tuple[i] = Words.decode(words.get(i), bits.subList(at, at + digits.get(i).size()));
              }
              if (tuples.add(tuple) && tuples.size() > MAX_STATES) {
                throw tooLarge("there are more than 5,000 at time " + time, "");
              }
            });
    return tuples.stream().map(tuple -> Arrays.stream(tuple).boxed().toList()).toList();
  }
}
