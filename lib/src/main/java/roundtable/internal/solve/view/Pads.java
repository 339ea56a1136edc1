package roundtable.internal.solve.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Echelon;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/**
 * Eliminates one-time pads: free bits that enter some rows only through XOR, and that nothing else
 * depends on. Whatever the other choices are, the pads can give the eliminated rows any values, so
 * those rows tell nothing.
 */
public final class Pads {
  private final Set<Choice> pads;
  private final Echelon echelon;
  private final List<Node> residue = new ArrayList<>();

  /** What the conditions demand of other choices. */
  private final List<Node> conditionsLeft = new ArrayList<>();

  /**
   * The conditions hold on every possible run. They and the rows may be negated. Only choices that
   * pass the test are taken for pads.
   */
  public Pads(List<Node> conditions, List<Node> rows, Predicate<Choice> free, Circuit circuit) {
    pads = find(Stream.concat(conditions.stream(), rows.stream()).toList(), free);
    // The latest pad is the pivot, so that the earlier ones are free to take preferred values.
    echelon =
        new Echelon(
            Comparator.comparing(Pads::choiceOf),
            term -> isBit(term) && pads.contains(choiceOf(term)));
    // Keys that are seen come last, so that what an outsider would learn comes out unmixed.
    List<Node> ordered = new ArrayList<>(rows);
    ordered.sort(Comparator.comparing(row -> isBit(row) && pads.contains(choiceOf(row))));
    conditions.forEach(
        condition -> add(condition.not(), circuit).map(Node::not).ifPresent(conditionsLeft::add));
    ordered.forEach(row -> add(row, circuit).ifPresent(residue::add));
  }

  /** What is left of the row, if earlier ones cancel its pads. */
  private Optional<Node> add(Node row, Circuit circuit) {
    Budget.poll();
    List<Node> terms = new ArrayList<>(row.terms());
    if (row.isNegated()) {
      terms.add(Node.TRUE);
    }
    return Optional.ofNullable(echelon.add(terms)).map(circuit::xor);
  }

  /** What is left once no more pads can be found. */
  public static Situation eliminate(Situation start, Predicate<Choice> free, Circuit circuit) {
    Situation left = start;
    // A row that goes may have held the only non-linear use of another key.
    while (!find(Stream.concat(left.conditions().stream(), left.rows().stream()).toList(), free)
        .isEmpty()) {
      Pads round = new Pads(left.conditions(), left.rows(), free, circuit);
      Budget.count("pads removed", round.pads.size());
      Budget.count(
          "conditions on keys solved", left.conditions().size() - round.conditionsLeft.size());
      left = new Situation(round.residue, round.conditionsLeft);
    }
    return left;
  }

  /** The two-valued choices that are terms of rows: all that can ever be pads. */
  public static Set<Choice> candidates(List<Node> rows) {
    Set<Choice> candidates = new LinkedHashSet<>();
    for (Node row : rows) {
      for (Node term : row.terms()) {
        if (isBit(term)) {
          candidates.add(choiceOf(term));
        }
      }
    }
    return candidates;
  }

  public static Set<Choice> find(List<Node> rows, Predicate<Choice> free) {
    Set<Choice> found = candidates(rows);
    found.removeIf(free.negate());
    if (!found.isEmpty()) {
      Set<Node> nonLinear = new HashSet<>();
      rows.forEach(
          row -> row.terms().stream().filter(term -> !isBit(term)).forEach(nonLinear::add));
      Cone.of(nonLinear).choices().forEach(found::remove);
    }
    return found;
  }

  private static boolean isBit(Node term) {
    return term.gate() instanceof Gate.Bit bit && bit.choice().size() == 2;
  }

  private static Choice choiceOf(Node term) {
    return ((Gate.Bit) term.gate()).choice();
  }

  /** The rows without pads. Some values of the pads make all rows false exactly if these are. */
  public List<Node> residue() {
    return residue;
  }

  /** Sets the latest pads so that all rows are false. The residue must be false already. */
  public void rebuild(Map<Choice.Rank, Long> values) {
    Assignment others = new Assignment(values);
    for (Echelon.Row row : echelon.rows()) {
      List<Node> unknowns = row.unknowns();
      long parity = row.rest().stream().filter(others::holds).count();
      for (Node pad : unknowns.subList(0, unknowns.size() - 1)) {
        parity += values.getOrDefault(choiceOf(pad).rank(), 0L);
      }
      values.put(choiceOf(unknowns.get(unknowns.size() - 1)).rank(), parity % 2);
    }
  }
}
