package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.explain.Viewpoint.Observed;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Variable;

/**
 * The ways in which what a group knows might have been otherwise, and what ruled each out.
 *
 * @param atFirst whether the group considered them at time 0; if not, it never considered any
 * @param observed the observations that the disclosures name
 */
public record Alternatives(boolean atFirst, List<Alternative> list, List<Observed> observed) {
  /**
   * The runs on which the subject has another value, and some variables have these.
   *
   * @param values by name; empty for all the runs that no other alternative has
   */
  public record Alternative(Map<String, String> values, Disclosure ruledOut) {}

  /** Each costs several searches, so the ones after this many are taken together. */
  private static final int LISTED = 6;

  private static final int MOST_CELLS = 6;

  /** Up to this many observed values are tried one by one, and more only array by array. */
  private static final int MOST_ELEMENTS = 12;

  /**
   * Null if the subject is seen outright or could not be otherwise; also if it is about the future,
   * or under the observational semantics, where a view has no time of its own.
   */
  public static @Nullable Alternatives of(
      Viewpoint viewpoint, Reason.Awareness awareness, Influence influence) {
    Session session = viewpoint.session();
    Term subject = awareness.subject();
    if (session.isObservational()
        || subject.uses(Feature.FUTURE, Feature.BRANCHING)
        || (subject.isPropositional() && subject.cells().stream().allMatch(viewpoint::sees))) {
      return null;
    }
    Circuit circuit = session.circuit();
    int time = viewpoint.point().time();
    Assignment run = viewpoint.point().run();
    // Knowledge has no value on a run that has been dropped, but a variable has.
    boolean outlivesRun =
        viewpoint.recalls()
            && subject.isPropositional()
            && !session.instance().dialect().imported();
    Node left =
        circuit.and(
            session.runs().possible(outlivesRun ? 0 : time),
            sameAs(run, session.unrolling().digits(subject, time), circuit).not());
    Node considered =
        circuit.and(
            left,
            sameAs(run, session.unrolling().views().digits(viewpoint.group(), 0, true), circuit));
    boolean atFirst = viewpoint.recalls() && session.someRun(considered);
    left = atFirst ? considered : left;
    Map<String, Term> described = describing(viewpoint, awareness);
    List<Observed> observed = elements(viewpoint.observations());
    List<Alternative> list = new ArrayList<>();
    while (session.someRun(left)) {
      Map<String, String> values = new LinkedHashMap<>();
      Node runs = left;
      if (list.size() < LISTED) {
        Assignment example = session.witnesses().smallest(left, time);
        for (Map.Entry<String, Term> part : described.entrySet()) {
          Word word = session.unrolling().word(part.getValue(), time);
          values.put(part.getKey(), part.getValue().sort().brief(example.value(word)));
          runs = circuit.and(runs, session.unrolling().words().is(word, example.value(word)));
        }
      }
      list.add(new Alternative(values, Disclosure.against(viewpoint, runs, observed, influence)));
      left = values.isEmpty() ? Node.FALSE : circuit.and(left, runs.not());
    }
    list.sort(
        Comparator.comparing((Alternative one) -> one.values.isEmpty())
            .thenComparing(one -> one.ruledOut.time()));
    return list.isEmpty() ? null : new Alternatives(atFirst, list, observed);
  }

  private static Node sameAs(Assignment run, List<Node> nodes, Circuit circuit) {
    return circuit.and(nodes.stream().map(node -> node.notIf(!run.holds(node))).toList());
  }

  /**
   * The subject's variables; for a subject about knowledge, the hidden ones; or else the subject.
   */
  private static Map<String, Term> describing(Viewpoint viewpoint, Reason.Awareness awareness) {
    Term subject = awareness.subject();
    List<Cell> cells =
        subject.isPropositional()
            ? List.copyOf(subject.cells())
            : viewpoint.session().instance().shownVariables().stream()
                .filter(Variable::startsOpen)
                .flatMap(variable -> variable.cells().stream())
                .filter(cell -> !viewpoint.sees(cell))
                .limit(MOST_CELLS + 1)
                .toList();
    Map<String, Term> terms = new LinkedHashMap<>();
    if (cells.isEmpty() || cells.size() > MOST_CELLS) {
      terms.put(awareness.known().subject(), subject);
    } else {
      cells.forEach(
          cell -> terms.put(cell.toString(), viewpoint.session().instance().terms().cell(cell)));
    }
    return terms;
  }

  private static List<Observed> elements(List<Observed> whole) {
    List<Observed> elements = whole.stream().flatMap(seen -> seen.elements().stream()).toList();
    return elements.size() <= MOST_ELEMENTS ? elements : whole;
  }
}
