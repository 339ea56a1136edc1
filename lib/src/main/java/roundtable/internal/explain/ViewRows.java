package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Word;
import roundtable.internal.explain.Viewpoint.Observed;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;

/** Lists a view as the different values in it, each under the name and time that it first has. */
final class ViewRows {
  /** A row is the group's own if the group computed it from what it had seen before. */
  record Row(String name, int time, Sort sort, Word word, boolean own) {}

  /** Beyond this many values of variables, naming them would cost more than the check. */
  private static final int MOST_VALUES = 20_000;

  private ViewRows() {}

  /**
   * The rows by time, the group's own first. There are none if the view is too large, has a part
   * without a name, or may hold knowledge. The gates of knowledge differ with the method that found
   * them, so nothing that is shown may be read off their shape.
   */
  static List<Row> of(Viewpoint viewpoint) {
    Session session = viewpoint.session();
    Instance instance = session.instance();
    int last = viewpoint.point().time();
    long cells = instance.variables().stream().mapToLong(variable -> variable.cells().size()).sum();
    if (session.isObservational()
        || cells * (last + 1) > MOST_VALUES
        || runsUseKnowledge(session, last)) {
      return List.of();
    }
    Set<Cell> foreign = foreignCells(viewpoint);
    List<Observed> observed =
        viewpoint.observations().stream().flatMap(seen -> seen.elements().stream()).toList();
    Map<Word, Row> rows = new LinkedHashMap<>();
    for (int time = viewpoint.recalls() ? 0 : last; time <= last; time++) {
      for (Observed seen : observed) {
        Term term = seen.terms().get(0);
        if (seen.readAt(time) < 0) {
          continue;
        }
        Word word = session.unrolling().word(term, seen.readAt(time));
        boolean own =
            viewpoint.recalls()
                && time > 0
                && seen.revealedAt() == null
                && term instanceof Term.Read read
                && !read.cell.variable().isFresh()
                && !foreign.contains(read.cell);
        rows.putIfAbsent(word, new Row(seen.name(), time, term.sort(), word, own));
      }
    }
    boolean complete =
        viewpoint.group().stream()
            .flatMap(agent -> session.unrolling().views().of(agent, last, true).stream())
            .allMatch(word -> word.low() == word.high() || rows.containsKey(word));
    return rows.values().stream()
        .filter(row -> complete && row.word.low() < row.word.high())
        .sorted(Comparator.comparing(Row::time).thenComparing(row -> !row.own))
        .toList();
  }

  private static Stream<Action> actions(Agent agent) {
    return agent.program().code().stream()
        .filter(Program.Tick.class::isInstance)
        .map(tick -> ((Program.Tick) tick).action());
  }

  /** The cells that can get a value which the group's earlier view does not settle. */
  private static Set<Cell> foreignCells(Viewpoint viewpoint) {
    Instance instance = viewpoint.session().instance();
    Set<Cell> cells = new HashSet<>();
    Stream.ofNullable(instance.environment())
        .forEach(action -> cells.addAll(action.writes().keySet()));
    for (Agent agent : instance.agents()) {
      boolean other = !viewpoint.group().contains(agent) || agent.actsOnUnseen();
      actions(agent)
          .filter(action -> other || !action.draws().isEmpty())
          .forEach(action -> cells.addAll(action.writes().keySet()));
    }
    return cells;
  }

  private static boolean runsUseKnowledge(Session session, int last) {
    Instance instance = session.instance();
    List<Term> terms = new ArrayList<>();
    for (int tick = 0; tick < last; tick++) {
      Stream.ofNullable(session.unrolling().line(tick)).forEach(line -> terms.addAll(line.terms()));
    }
    instance.init().forEach(init -> terms.add(init.term()));
    Stream.ofNullable(instance.alive()).forEach(terms::add);
    Stream.concat(
            Stream.ofNullable(instance.environment()),
            instance.agents().stream().flatMap(ViewRows::actions))
        .forEach(
            action ->
                action
                    .writes()
                    .values()
                    .forEach(write -> terms.addAll(List.of(write.written(), write.value()))));
    for (Agent agent : instance.agents()) {
      agent.observations().forEach(seen -> terms.add(seen.term()));
      for (Program.Instruction instruction : agent.program().code()) {
        if (instruction instanceof Program.Branch branch) {
          terms.add(branch.condition());
        }
      }
    }
    return terms.stream().anyMatch(Term::usesKnowledge);
  }
}
