package roundtable.internal.solve.plan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/** A problem as a sequence of steps over numbered variables. It is read from the circuit alone. */
public final class Plan {
  /** With fewer cuts there is nothing for the values of a choice to be spread among. */
  private static final int CUTS_FOR_ONE_HOT = 3;

  final Cuts cuts;
  private final Set<Optimisation> enabled;
  private final List<Schedule.Step> steps;

  /** For the variables of visible choices and of outputs: a node, or the atom to make one of. */
  private final Map<Integer, Object> results = new HashMap<>();

  private final Map<Choice, Encoding> encodings = new LinkedHashMap<>();
  private final Map<Choice, Integer[]> bits = new LinkedHashMap<>();
  private int variables;

  /** With {@code whole}, all hidden choices are one group. */
  public Plan(Problem problem, Set<Optimisation> enabled, boolean whole) {
    this.enabled = enabled;
    cuts = new Cuts(problem, enabled, whole);
    steps = Schedule.of(cuts);
    Set<Choice> oneHot = enabled.contains(Optimisation.ONE_HOT) ? oneHot() : Set.of();
    Budget.count("one-hot choices", oneHot.size());
    Map<Choice, SortedMap<Long, Integer>> tested = new LinkedHashMap<>();
    for (Object item : Ordering.of(cuts, oneHot)) {
      if (item instanceof Accumulator accumulator) {
        allocate(accumulator);
      } else if (item instanceof Choice choice) {
        allocate(choice);
      } else if (((Node) item).gate() instanceof Gate.Is is) {
        tested.computeIfAbsent(is.choice(), choice -> new TreeMap<>()).put(is.value(), variables++);
      } else if (((Node) item).gate() instanceof Gate.Bit bit) {
        bitsOf(bit.choice())[bit.index()] = variables++;
      }
    }
    tested.forEach((choice, values) -> encodings.put(choice, new Encoding.OneHot(choice, values)));
    for (Choice choice : List.copyOf(bits.keySet())) {
      allocate(choice);
      encodings.put(choice, new Encoding.InBinary(choice, Arrays.asList(bitsOf(choice))));
    }
    visible().forEach(this::name);
    for (Node output : problem.outputs()) {
      results.put(variableOf(output), output.positive());
    }
  }

  private Set<Choice> oneHot() {
    Set<Choice> tested = new HashSet<>();
    Set<Choice> inBinary = new HashSet<>();
    for (Node node : cuts.nodes) {
      if (node.gate() instanceof Gate.Atom atom) {
        (atom instanceof Gate.Is ? tested : inBinary).add(atom.choice());
      }
    }
    tested.removeAll(inBinary);
    return cuts.accumulators.size() >= CUTS_FOR_ONE_HOT ? tested : Set.of();
  }

  private void allocate(Accumulator accumulator) {
    accumulator.parts.forEach((step, part) -> accumulator.copies.add(new int[accumulator.width()]));
    for (int bit = accumulator.width() - 1; bit >= 0; bit--) {
      for (int copy = accumulator.copies.size() - 1; copy >= 0; copy--) {
        accumulator.copies.get(copy)[bit] = variables++;
      }
    }
  }

  private Integer[] bitsOf(Choice choice) {
    return bits.computeIfAbsent(choice, c -> new Integer[c.width()]);
  }

  private void allocate(Choice choice) {
    Integer[] all = bitsOf(choice);
    for (int i = all.length - 1; i >= 0; i--) {
      if (all[i] == null) {
        all[i] = variables++;
      }
    }
  }

  private void name(Choice choice) {
    Encoding encoding = encoding(choice);
    if (encoding instanceof Encoding.OneHot hot) {
      hot.tested().forEach((value, variable) -> results.put(variable, new Gate.Is(choice, value)));
    } else {
      for (int i = 0; i < choice.width(); i++) {
        results.put(encoding.variables().get(i), new Gate.Bit(choice, i));
      }
    }
  }

  public Problem problem() {
    return cuts.problem;
  }

  public boolean uses(Optimisation optimisation) {
    return enabled.contains(optimisation);
  }

  public List<Schedule.Step> steps() {
    return steps;
  }

  /** The variables of the visible choices and of the outputs. */
  public BitSet resultVariables() {
    BitSet set = new BitSet();
    results.keySet().forEach(set::set);
    return set;
  }

  /** The {@link Node} or {@link Gate.Atom} whose value a result variable holds. */
  public Object result(int variable) {
    return Objects.requireNonNull(results.get(variable));
  }

  public int variables() {
    return variables;
  }

  public Encoding encoding(Choice choice) {
    return Objects.requireNonNull(encodings.get(choice));
  }

  /** The visible choices that the problem depends on. */
  public List<Choice> visible() {
    return cuts.problem.visible().stream().filter(encodings::containsKey).toList();
  }

  /** The variable that holds an output, or its negation if the output is negated. */
  public int variableOf(Node output) {
    return Objects.requireNonNull(cuts.cut.get(output.positive())).result()[0];
  }

  /** Whether the steps are so few, and so few gates run through several, that they save little. */
  public boolean isShort() {
    return steps.size() <= 3
        && cuts.accumulators.stream().filter(a -> a.parts.size() > 1).count() <= 2;
  }
}
