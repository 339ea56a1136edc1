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
import roundtable.internal.bdd.Diagram;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Encoding;
import roundtable.internal.solve.plan.Translator;
import roundtable.internal.solve.view.View;

/**
 * The plan without cuts: every node is a function of the bits of the choices, and knowledge
 * compares a run with a twin that has its own copy of the hidden bits. The space lasts, so that
 * later questions reuse the functions of earlier ones.
 */
public final class TwoCopy extends Translator implements AutoCloseable {
  /** With so few rows, sharing their comparison saves nothing. */
  private static final int FEW_ROWS = 2;

  /** The bits of a small number stay together: a sum of many such is otherwise exponential. */
  private static final int NARROW_BITS = 4;

  private final Circuit circuit;
  private final boolean sharing;

  /** Bit i of the run is variable 2i, and that of the twin is the next. */
  private final List<Node> bits = new ArrayList<>();

  private final Map<Node, Integer> variables = new HashMap<>();
  private final Map<Set<Choice>, IndistinguishabilityRelation> samenesses = new HashMap<>();

  /** Over the pairs that differ in one bit at most; it serves every view that lacks only one. */
  private @Nullable IndistinguishabilityRelation neighbours;

  public TwoCopy(Circuit circuit, boolean sharing) {
    super(new BddManager(64));
    this.sharing = sharing;
    this.circuit = circuit;
  }

  public void cap(long nodes) {
    space.cap(nodes);
  }

  private int variable(Choice choice, int index) {
    Node bit = circuit.bit(choice, index);
    Integer variable = variables.get(bit);
    if (variable == null) {
      variable = 2 * bits.size();
      variables.put(bit, variable);
      bits.add(bit);
      space.ensure(2 * bits.size());
    }
    return variable;
  }

  private Encoding encoding(Choice choice) {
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
        ? space.variable(variable(bit.choice(), bit.index()))
        : encoding(atom.choice()).is(space, ((Gate.Is) atom).value());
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
        patterns.add(encoding.is(space, pattern));
      }
    }
    return space.or(patterns);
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

  private Bdd domains(Collection<Choice> choices) {
    List<Bdd> domains = new ArrayList<>();
    for (Choice choice : choices) {
      if (Long.bitCount(choice.size()) != 1) {
        domains.add(encoding(choice).domain(space));
      }
    }
    return space.and(domains);
  }

  /** New variables take the order of the largest table, which was made in a good one. */
  private void adoptOrder(Cone cone) {
    cone.nodes().stream()
        .filter(node -> node.gate() instanceof Gate.Table)
        .max(Comparator.comparingInt(node -> node.operands().size()))
        .ifPresent(table -> all(table.operands()));
  }

  public boolean satisfiable(Node node, Cone cone) {
    adoptOrder(cone);
    return space.within(() -> of(node).meets(domains(cone.choices())));
  }

  public Map<Choice.Rank, Long> smallest(Node node, Cone cone, Assignment preferred) {
    adoptOrder(cone);
    return space.within(
        () -> {
          Map<Choice.Rank, Long> values = new HashMap<>();
          Bdd left = of(node).and(domains(cone.choices())).keep();
          for (Choice choice : new TreeSet<>(cone.choices())) {
            Encoding encoding = encoding(choice);
            Bdd before = left;
            long value = encoding.pick(space, before, preferred.value(choice));
            BitSet own = new BitSet();
            encoding.variables().forEach(own::set);
            left = space.within(() -> before.andExists(encoding.is(space, value), own).keep());
            before.release();
            values.put(choice.rank(), value);
          }
          left.release();
          return values;
        });
  }

  /** The hidden choices are those of the view, the fact and the possible runs together. */
  public Node knows(View view, Node fact, Node possible, List<Choice> hidden, boolean eitherWay) {
    Budget.count("two-copy comparisons", 1);
    if (hidden.size() > 1) {
      // Variables are ordered by first use, and comparing the rows is what needs a good order.
      all(view.rows());
    }
    return space.within(
        () -> {
          Bdd doubt = of(fact.not());
          Bdd real = of(possible).and(domains(hidden));

          UnaryOperator<Bdd> lookingLike = lookingLike(view, hidden);
          Bdd unsure = lookingLike.apply(real.and(doubt));
          Bdd knows =
              (eitherWay ? unsure.and(lookingLike.apply(real.andNot(doubt))) : unsure).not();
          if (!real.meets(knows) || !real.meets(knows.not())) {
            return Node.of(real.meets(knows));
          }
          Diagram diagram = knows.export();
          List<Node> inputs = new ArrayList<>();
          for (int variable : diagram.variables()) {
            inputs.add(bits.get(variable / 2));
          }
          Node node = circuit.table(diagram.compact(), inputs);
          remember(node, knows);
          return node;
        });
  }

  /** Gives the runs that have the same view as one of some runs. */
  private UnaryOperator<Bdd> lookingLike(View view, List<Choice> hidden) {
    List<Integer> unseen =
        hidden.stream().flatMap(choice -> encoding(choice).variables().stream()).toList();
    IndistinguishabilityRelation own = samenesses.get(view.visible());
    if (own == null || !own.suits(view)) {
      if (own != null) {
        own.release();
      }
      own = new IndistinguishabilityRelation(space, space.constant(true));
      samenesses.put(view.visible(), own);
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
      neighbours = new IndistinguishabilityRelation(space, differing(-1));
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
    return space.scoped(
        () -> {
          Bdd none = space.constant(true);
          Bdd one = none;
          for (int at = 2 * bits.size() - 2; at >= 0; at -= 2) {
            Bdd same = space.variable(at).iff(space.variable(at + 1));
            one = variable < 0 ? same.ite(one, none) : one;
            none = at == variable ? none : same.and(none);
          }
          return variable < 0 ? one : none;
        });
  }

  @Override
  public void close() {
    space.close();
  }
}
