package roundtable.internal.solve.symmetry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Problem;
import roundtable.internal.solve.view.View;

/**
 * Restates a problem over stand-in choices, numbered by the part that each plays. Problems that
 * differ only in who is who, or in which value is which, then become the very same nodes, which is
 * the proof that they are symmetric. The numbering is a guess, and a poor guess only loses the
 * saving.
 */
public final class Symmetry {
  /** The problem on stand-ins, and the way back for its outputs and atoms. */
  public record Restated(Problem problem, UnaryOperator<Node> back) {}

  private record Slot(int index, long size, @Nullable Fraction bias) {}

  private static final int KEPT_VIEWS = 64;

  private final Circuit circuit;
  private final Map<View, Copy> views = new HashMap<>();
  private final Map<Problem, Restated> wholes = new HashMap<>();
  private final Map<Slot, Choice> standIns = new HashMap<>();

  public Symmetry(Circuit circuit) {
    this.circuit = circuit;
  }

  public Restated restate(Problem problem) {
    ColourRefinement colouring = new ColourRefinement(problem, true);
    return new Copy(colouring).of(colouring.sorted());
  }

  /**
   * Many facts are asked of one view, and the view is most of the problem. So it is copied once,
   * and only a problem that is still new after that is restated whole.
   */
  public Restated restate(View view, Node fact, Node possible) {
    Copy copy = views.get(view);
    if (copy == null) {
      if (views.size() >= KEPT_VIEWS) {
        views.clear();
      }
      copy =
          new Copy(
              new ColourRefinement(
                  new Problem(List.copyOf(view.visible()), view.rows(), possible), false));
      views.put(view, copy);
    }
    Restated first = copy.of(Problem.ofKnowledge(view, fact, possible));
    Restated second = wholes.computeIfAbsent(first.problem(), this::restate);
    return new Restated(second.problem(), node -> first.back().apply(second.back().apply(node)));
  }

  /** A numbering of choices, and the gates that have been copied under it. */
  private final class Copy {
    private final Map<Choice, Choice> forth = new HashMap<>();
    private final Map<Choice, Choice> back = new HashMap<>();
    private final Map<Node, Node> copies = new HashMap<>();

    /** By size of choice: the value that each stand-in value stands for, and the reverse. */
    private final Map<Long, List<Long>> values;

    private final Map<Long, Map<Long, Long>> places = new HashMap<>();

    Copy(ColourRefinement colouring) {
      colouring.choices().forEach(this::standIn);
      values = colouring.values();
      values.forEach(
          (size, order) -> {
            Map<Long, Long> place = new HashMap<>();
            order.forEach(value -> place.put(value, (long) place.size()));
            places.put(size, place);
            if (!order.equals(order.stream().sorted().toList())) {
              Budget.count("values renamed", 1);
            }
          });
    }

    private Node copy(Gate.Atom atom) {
      Choice standIn = standIn(atom.choice());
      Map<Long, Long> place = places.get(standIn.size());
      return place == null
          ? circuit.atom(atom, standIn)
          : circuit.is(standIn, Objects.requireNonNull(place.get(((Gate.Is) atom).value())));
    }

    private Choice standIn(Choice choice) {
      Choice standIn = forth.get(choice);
      if (standIn == null) {
        standIn =
            standIns.computeIfAbsent(
                new Slot(forth.size(), choice.size(), choice.bias()),
                slot ->
                    circuit.choice(
                        slot.size(),
                        new Choice.Rank(Choice.Phase.INITIAL, -1, slot.index()),
                        slot.bias()));
        forth.put(choice, standIn);
        back.put(standIn, choice);
      }
      return standIn;
    }

    private Node copy(Node literal) {
      Node node = literal.positive();
      Node copy = node.isConstant() ? node : copies.get(node);
      if (copy == null) {
        copy =
            node.gate() instanceof Gate.Atom atom ? copy(atom) : circuit.rebuild(node, this::copy);
        copies.put(node, copy);
      }
      return copy.notIf(literal.isNegated());
    }

    Restated of(Problem problem) {
      List<Node> outputs = problem.outputs().stream().map(this::copy).toList();
      Node constraint = copy(problem.constraint());
      Map<Node, Node> originals = new HashMap<>();
      for (int i = 0; i < outputs.size(); i++) {
        originals.put(
            outputs.get(i).positive(), problem.outputs().get(i).notIf(outputs.get(i).isNegated()));
      }
      return new Restated(
          new Problem(
              problem.visible().stream().map(forth::get).filter(Objects::nonNull).toList(),
              outputs,
              constraint),
          new Back(originals, back, values, circuit));
    }
  }

  /** Holds on to none of the copied gates, since it is kept for long. */
  private record Back(
      Map<Node, Node> outputs,
      Map<Choice, Choice> choices,
      Map<Long, List<Long>> values,
      Circuit circuit)
      implements UnaryOperator<Node> {
    @Override
    public Node apply(Node literal) {
      Node node = outputs.get(literal.positive());
      if (node == null) {
        if (!(literal.gate() instanceof Gate.Atom atom)) {
          return literal.isConstant() ? literal : circuit.rebuild(literal, this);
        }
        Choice choice = Objects.requireNonNull(choices.get(atom.choice()));
        List<Long> order = values.get(choice.size());
        node = order == null ? circuit.atom(atom, choice) : original(atom, choice, order);
      }
      return node.notIf(literal.isNegated());
    }

    /** A plan may hold the stand-in in binary, though its gates only compare it. */
    private Node original(Gate.Atom atom, Choice choice, List<Long> order) {
      // No gate tells the untested values apart, so they all become the first that is left over.
      boolean otherwise = atom.holdsFor(order.size());
      List<Node> exceptions = new ArrayList<>();
      for (int place = 0; place < order.size(); place++) {
        if (atom.holdsFor(place) != otherwise) {
          exceptions.add(circuit.is(choice, order.get(place)));
        }
      }
      return circuit.or(exceptions).notIf(otherwise);
    }
  }
}
