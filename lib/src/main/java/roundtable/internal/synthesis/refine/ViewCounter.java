package roundtable.internal.synthesis.refine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Variable;
import roundtable.internal.solve.Observer;
import roundtable.internal.synthesis.base.NameUsageIndex;
import roundtable.internal.synthesis.base.PredicateUse;

/** Counts the views that an agent can have in one use of a predicate. */
public final class ViewCounter {
  /**
   * The views of one use.
   *
   * @param keyless whether views that differ only in keys were counted as one
   * @param example the values of the agent's variables on one run, by name
   */
  public record Summary(
      PredicateUse use, BigInteger total, boolean keyless, Map<String, String> example) {}

  private static final int MOST_VALUES = 12;

  private final Session session;
  private final PredicateUse use;
  private final List<Node> view;
  private final boolean keyless;
  private final Map<Node, BigInteger> counts = new HashMap<>();

  /** Keys are eliminated from the view, except where that would lose one of the facts. */
  ViewCounter(PredicateUse use, List<Node> facts) {
    this.session = use.session();
    this.use = use;
    Agent agent = use.agent();
    List<Node> whole = new ArrayList<>();
    if (agent == null) {
      whole.addAll(use.present());
    } else {
      for (Word word : session.unrolling().views().of(agent, use.time(), true)) {
        whole.addAll(session.unrolling().words().digits(word));
      }
    }
    List<Node> kept = new ArrayList<>(facts);
    kept.addAll(noKeys(whole));
    Observer observer = new Observer(session.solver(), whole, use.care());
    this.view = observer.reducedFor(kept, false).all();
    this.keyless = view.size() < observer.size();
  }

  /** The free bits that are the agent's own, or that it sees and that mask nothing. */
  private List<Node> noKeys(List<Node> whole) {
    Set<Node> masks = new HashSet<>();
    whole.stream().filter(row -> row.terms().size() > 1).forEach(row -> masks.addAll(row.terms()));
    List<Node> bits = new ArrayList<>();
    for (Node row : whole) {
      if (row.gate() instanceof Gate.Bit bit
          && bit.choice().rank().phase() != Choice.Phase.FRESH
          && !masks.contains(row.positive())) {
        bits.add(row);
      }
    }
    Agent agent = use.agent();
    Unrolling unrolling = session.unrolling();
    for (Variable variable : agent == null ? List.<Variable>of() : agent.variables()) {
      if (!variable.isFresh()) {
        variable
            .cells()
            .forEach(cell -> bits.addAll(unrolling.words().digits(unrolling.cell(cell, 0))));
      }
    }
    return bits;
  }

  int bits() {
    return view.size();
  }

  /** How many views some run with the condition gives. */
  BigInteger count(Node condition) {
    return counts.computeIfAbsent(use.where(condition), this::countAmong);
  }

  private BigInteger countAmong(Node runs) {
    if (!session.solver().satisfiable(runs)) {
      return BigInteger.ZERO;
    }
    Diagram diagram = session.solver().tuples(view, runs).diagram();
    BigInteger[] below = new BigInteger[Math.max(2, diagram.size())];
    below[0] = BigInteger.ZERO;
    below[1] = BigInteger.ONE.shiftLeft(view.size());
    for (int node = 2; node < diagram.size(); node++) {
      below[node] = below[diagram.low(node)].add(below[diagram.high(node)]).shiftRight(1);
    }
    return below[diagram.root()];
  }

  /** The example leaves out keys, constants and the outcomes of earlier predicates. */
  Summary summary(Assignment run, NameUsageIndex usage) {
    Set<Choice> bearing = Cone.of(view).choices();
    Map<String, List<String>> values = new LinkedHashMap<>();
    Set<String> varying = new HashSet<>();
    Set<String> omitted = new HashSet<>();
    Agent agent = use.agent();
    for (Map.Entry<String, Term> entry : use.readable().entrySet()) {
      String text = entry.getKey();
      Term term = entry.getValue();
      Variable variable = PredicateUse.variableOf(term);
      boolean array =
          variable != null
              && variable.dimensions().size() == 1
              && (agent == null
                  || Objects.equals(agent, variable.owner())
                  || agent.seenWhole().contains(variable));
      String name = array ? text.substring(0, text.lastIndexOf('[')) + "[]" : text;
      Word word = session.unrolling().word(use.afterWrites().apply(term), use.time());
      Set<Choice> choices = Cone.of(session.unrolling().words().digits(word)).choices();
      if (!bearing.containsAll(choices)
          || (variable != null && usage.isDerived(variable.declaration().name()))) {
        omitted.add(name);
      } else if (!choices.isEmpty()) {
        varying.add(name);
      }
      Object value =
          array && term.sort().equals(Sort.BOOL)
              ? (Object) run.value(word)
              : term.sort().decode(run.value(word));
      values.computeIfAbsent(name, key -> new ArrayList<>()).add(value.toString());
    }
    Map<String, String> example = new LinkedHashMap<>();
    values.forEach(
        (name, list) -> {
          if (varying.contains(name) && !omitted.contains(name) && example.size() < MOST_VALUES) {
            boolean array = name.endsWith("[]");
            example.put(
                array ? name.replace("[]", "") : name, array ? list.toString() : list.get(0));
          }
        });
    return new Summary(use, count(Node.TRUE), keyless, example);
  }
}
