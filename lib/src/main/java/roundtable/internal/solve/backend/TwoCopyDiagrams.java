package roundtable.internal.solve.backend;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.BddTranslator;
import roundtable.internal.solve.plan.Encoding;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.view.View;

/**
 * Diagrams without cuts: every node is a function of the bits of the choices, and knowledge
 * compares a run with a twin that has its own copy of the hidden bits. The manager lasts, so that
 * later questions reuse the functions of earlier ones.
 */
final class TwoCopyDiagrams extends BddTranslator implements AutoCloseable {
  /** With so few rows, sharing their comparison saves nothing. */
  private static final int FEW_ROWS = 2;

  /** The bits of a small number stay together: a sum of many such is otherwise exponential. */
  private static final int NARROW_BITS = 4;

  private final Circuit circuit;
  private final boolean sharing;

  /** Bit i of the run is variable 2i, and that of the twin is the next. */
  private final List<Node> bits = new ArrayList<>();

  private final Map<Node, Integer> variables = new HashMap<>();
  private final Map<Set<Choice>, IndistinguishabilityRelation> relations = new HashMap<>();

  /** Over the pairs that differ in one bit at most; it serves every view that lacks only one. */
  private @Nullable IndistinguishabilityRelation neighbours;

  TwoCopyDiagrams(Planner planner) {
    super(new BddManager(64));
    this.sharing = planner.uses(Optimisation.NEIGHBOURS);
    this.circuit = planner.circuit();
  }

  /** Lets the present budget abort the work on them. */
  void adopt() {
    bdds.cap(Long.MAX_VALUE);
  }

  private int variable(Choice choice, int index) {
    Node bit = circuit.bit(choice, index);
    Integer variable = variables.get(bit);
    if (variable == null) {
      variable = 2 * bits.size();
      variables.put(bit, variable);
      bits.add(bit);
      bdds.ensure(2 * bits.size());
    }
    return variable;
  }

  @Override
  public Encoding encoding(Choice choice) {
    Integer[] all = new Integer[choice.width()];
    for (int i = all.length - 1; i >= 0; i--) {
      all[i] = variable(choice, i);
    }
    return new Encoding.InBinary(choice, List.of(all));
  }

  @Override
  protected Bdd atom(Gate.Atom atom) {
    if (atom.choice().width() <= NARROW_BITS) {
      return ofNarrow(atom);
    }
    return atom instanceof Gate.Bit bit
        ? bdds.variable(variable(bit.choice(), bit.index()))
        : super.atom(atom);
  }

  /**
   * A bit pattern that is no value stands for the one without its highest bit. Otherwise each tick
   * would have its own idea of such patterns, and comparing views would keep track of them all.
   */
  private Bdd ofNarrow(Gate.Atom atom) {
    Choice choice = atom.choice();
    Encoding encoding = encoding(choice);
    long half = 1L << (choice.width() - 1);
    List<Bdd> patterns = new ArrayList<>();
    for (long pattern = 0; pattern < 2 * half; pattern++) {
      if (atom.holdsFor(pattern < choice.size() ? pattern : pattern - half)) {
        patterns.add(encoding.is(bdds, pattern));
      }
    }
    return bdds.or(patterns);
  }

  @Override
  protected Bdd translate(Node node) {
    if (node.gate() instanceof Gate.AtLeast) {
      // Variables are ordered by first use, and the bits of compared numbers must interleave.
      all(heaviestFirst(node.gate()));
    } else if (node.gate() instanceof Gate.And && node.operands().size() > 2) {
      node.operands().stream().filter(o -> o.gate() instanceof Gate.AtLeast).forEach(this::of);
    }
    return super.translate(node);
  }

  /** A choice that fills its bits needs no domain, and so gets no variables here. */
  @Override
  public Bdd domains(Collection<Choice> choices) {
    return super.domains(choices.stream().filter(c -> Long.bitCount(c.size()) != 1).toList());
  }

  /** New variables take the order of the largest table, which was made in a good one. */
  private void adoptOrder(Cone cone) {
    cone.nodes().stream()
        .filter(node -> node.gate() instanceof Gate.Table)
        .max(Comparator.comparingInt(node -> node.operands().size()))
        .ifPresent(table -> all(table.operands()));
  }

  boolean satisfiable(Node node, Cone cone) {
    adoptOrder(cone);
    return bdds.within(() -> of(node).meets(domains(cone.choices())));
  }

  Map<Choice.Rank, Long> smallest(Node node, Cone cone, Assignment preferred) {
    adoptOrder(cone);
    Map<Choice.Rank, Long> values = new HashMap<>();
    bdds.within(
            () ->
                pick(
                    of(node).and(domains(cone.choices())),
                    new TreeSet<>(cone.choices()),
                    preferred::value))
        .forEach((choice, value) -> values.put(choice.rank(), value));
    return values;
  }

  Node knows(SolverQuery.Knows query) {
    View view = query.view();
    List<Choice> hidden = query.hidden();
    Budget.count("two-copy comparisons", 1);
    if (hidden.size() > 1) {
      // Variables are ordered by first use, and comparing the rows is what needs a good order.
      all(view.rows());
    }
    return bdds.within(
        () -> {
          Bdd doubt = of(query.fact().not());
          Bdd real = of(query.possible()).and(domains(hidden));

          UnaryOperator<Bdd> lookingLike = lookingLike(view, hidden);
          Bdd unsure = lookingLike.apply(real.and(doubt));
          Bdd knows =
              (query.whether() ? unsure.and(lookingLike.apply(real.andNot(doubt))) : unsure).not();
          if (!real.meets(knows) || !real.meets(knows.not())) {
            return Node.of(real.meets(knows));
          }
          Node node = circuit.table(knows, variable -> bits.get(variable / 2));
          remember(node, knows);
          return node;
        });
  }

  /** Gives the runs that have the same view as one of some runs. */
  private UnaryOperator<Bdd> lookingLike(View view, List<Choice> hidden) {
    List<Integer> unseen =
        hidden.stream().flatMap(choice -> encoding(choice).variables().stream()).toList();
    IndistinguishabilityRelation own = relations.get(view.visible());
    if (own == null || !own.suits(view)) {
      if (own != null) {
        own.release();
      }
      own = new IndistinguishabilityRelation(bdds, bdds.constant(true));
      relations.put(view.visible(), own);
    }
    unseen.forEach(own::separate);
    Bdd relation;
    if (sharing && unseen.size() == 1 && view.rows().size() > FEW_ROWS) {
      relation = sharedRelation(view, unseen.get(0));
    } else {
      for (Node row : own.missing(view)) {
        own.add(row, this::of);
      }
      relation = own.relation();
    }
    IndistinguishabilityRelation copies = own;
    return runs -> relation.andExists(runs.rename(copies.toTwin), copies.twinBits);
  }

  /** The pairs that agree on the view's rows, and whose twin has a copy of just this variable. */
  private Bdd sharedRelation(View view, int unseen) {
    boolean suits = neighbours != null && neighbours.suits(view);
    // Translating a row can add variables, and the shared relation must cover them all.
    all(suits && neighbours != null ? neighbours.missing(view) : view.rows());
    if (neighbours == null || !suits || neighbours.twinBits.cardinality() < bits.size()) {
      if (neighbours != null) {
        neighbours.release();
      }
      neighbours = new IndistinguishabilityRelation(bdds, differing(-1));
      for (int i = 0; i < bits.size(); i++) {
        neighbours.separate(2 * i);
      }
    }
    Budget.count("comparisons shared", 1);
    for (Node row : neighbours.missing(view)) {
      neighbours.add(row, this::of);
    }
    BitSet others = (BitSet) neighbours.twinBits.clone();
    others.clear(unseen + 1);
    return neighbours.relation().andExists(differing(unseen), others);
  }

  /** The pairs that differ at most in this variable or, given -1, at most in any one. */
  private Bdd differing(int variable) {
    return bdds.scoped(
        () -> {
          Bdd none = bdds.constant(true);
          Bdd one = none;
          for (int at = 2 * bits.size() - 2; at >= 0; at -= 2) {
            Bdd same = bdds.variable(at).iff(bdds.variable(at + 1));
            one = variable < 0 ? same.ite(one, none) : one;
            none = at == variable ? none : same.and(none);
          }
          return variable < 0 ? one : none;
        });
  }

  @Override
  public void close() {
    bdds.close();
  }
}
