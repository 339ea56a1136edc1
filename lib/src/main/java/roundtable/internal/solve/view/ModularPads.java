package roundtable.internal.solve.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.LinearForm;
import roundtable.internal.circuit.ModularEchelon;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Residues;
import roundtable.internal.circuit.Word;
import roundtable.internal.circuit.Words;

/**
 * Linear algebra on the sums modulo m that are observed, or that {@code init} fixes. A hidden
 * choice among m values that enters nothing else is a one-time pad, as a bit is under XOR.
 */
public final class ModularPads {
  private final Circuit circuit;
  private final Residues residues;
  private final long modulus;
  private final View view;

  /** The sums that are observed, and those that are 0 on every possible run. */
  private final List<LinearForm> observed = new ArrayList<>();

  private final List<LinearForm> zero = new ArrayList<>();

  /** The rows and conditions that are no such sums. */
  private final Situation rest;

  /** The hidden choices that could be pads, unless a fact reads them. */
  private final Set<Choice> candidates = new HashSet<>();

  private final Map<Node, Boolean> determined = new HashMap<>();
  private @Nullable ModularEchelon known;

  private ModularPads(
      Circuit circuit, View view, List<Residues.Residue> sums, List<Node> conditions) {
    this.circuit = circuit;
    this.residues = circuit.residues();
    this.modulus = sums.get(0).modulus();
    this.view = view;
    Set<Node> rows = new LinkedHashSet<>(view.all());
    for (Residues.Residue sum : sums) {
      observed.add(residues.form(sum.word(), modulus).keeping(word -> !isVisible(word)));
      new Words(circuit)
          .digits(sum.word()).stream()
              .filter(digit -> !isVisible(digit))
              .forEach(digit -> rows.remove(digit.positive()));
    }
    this.rest = new Situation(List.copyOf(rows), takeEquations(conditions));
    List<Node> nonLinear = new ArrayList<>(rest.rows());
    nonLinear.addAll(rest.conditions());
    for (LinearForm form : Stream.concat(observed.stream(), zero.stream()).toList()) {
      for (Word word : form.factors().keySet()) {
        if (!(word instanceof Word.Chosen chosen)) {
          nonLinear.addAll(word.nodes());
        } else if (chosen.choice().size() == modulus && chosen.choice().bias() == null) {
          candidates.add(chosen.choice());
        }
      }
    }
    candidates.removeAll(Cone.of(nonLinear).choices());
  }

  /** Null if no sum is seen whole. Of several moduli, the one with most sums is used. */
  public static @Nullable ModularPads of(
      Circuit circuit, List<Node> observed, View view, Supplier<List<Node>> conditions) {
    Residues residues = circuit.residues();
    if (residues.isEmpty()) {
      return null;
    }
    Set<Node> seen = new HashSet<>(List.of(Node.FALSE));
    observed.forEach(row -> seen.add(row.positive()));
    Set<Residues.Residue> met = Collections.newSetFromMap(new IdentityHashMap<>());
    Map<Long, List<Residues.Residue>> byModulus = new TreeMap<>();
    for (Node row : observed) {
      Residues.Residue sum = residues.residueOf(row);
      if (sum != null
          && met.add(sum)
          && new Words(circuit)
              .digits(sum.word()).stream().map(Node::positive).allMatch(seen::contains)) {
        byModulus.computeIfAbsent(sum.modulus(), key -> new ArrayList<>()).add(sum);
      }
    }
    return byModulus.values().stream()
        .max(Comparator.comparingInt(List::size))
        .map(sums -> new ModularPads(circuit, view, sums, conditions.get()))
        .orElse(null);
  }

  private boolean isVisible(Word word) {
    return word instanceof Word.Chosen chosen && view.visible().contains(chosen.choice());
  }

  private boolean isVisible(Node node) {
    return node.gate() instanceof Gate.Atom atom && view.visible().contains(atom.choice());
  }

  /** Notes the conditions that are equations modulo m, and returns the others. */
  private List<Node> takeEquations(List<Node> conditions) {
    Set<Node> left = new LinkedHashSet<>(conditions);
    for (Node condition : conditions) {
      Residues.Equation equation = residues.equationOf(condition);
      if (equation != null
          && equation.left().high() - equation.right().low() < modulus
          && equation.right().high() - equation.left().low() < modulus
          && left.containsAll(equation.node().conjuncts())) {
        equation.node().conjuncts().forEach(left::remove);
        zero.add(
            residues
                .form(equation.left(), modulus)
                .plus(residues.form(equation.right(), modulus), -1));
      }
    }
    return List.copyOf(left);
  }

  public Set<Choice> candidates() {
    return candidates;
  }

  /** Whether the sums show the node to be a function of the view. False is always safe. */
  public boolean determines(Node literal) {
    Node node = literal.positive();
    Boolean answer = determined.get(node);
    if (answer == null) {
      Residues.Residue sum = residues.residueOf(node);
      if (view.isDetermined(node)
          || (sum != null && sum.modulus() == modulus && spans(sum.word()))) {
        answer = true;
      } else if (node.gate() instanceof Gate.Atom atom) {
        answer = atom.choice().size() <= modulus && spans(new Word.Chosen(atom.choice(), 0));
      } else {
        answer = node.operands().stream().allMatch(this::determines);
      }
      determined.put(node, answer);
    }
    return answer;
  }

  private boolean spans(Word word) {
    if (known == null) {
      ModularEchelon echelon =
          new ModularEchelon(modulus, choice -> !view.visible().contains(choice));
      zero.forEach(echelon::add);
      observed.forEach(echelon::add);
      known = echelon;
    }
    LinearForm left = known.reduce(residues.form(word, modulus));
    boolean spans =
        left != null
            && left.factors().keySet().stream()
                .allMatch(
                    part -> isVisible(part) || part.nodes().stream().allMatch(view::isDetermined));
    Budget.count("sums that follow from a view", spans ? 1 : 0);
    return spans;
  }

  /** The situation without these pads, which must be candidates. */
  public Situation without(Set<Choice> pads) {
    Budget.count("pads modulo m removed", pads.size());
    ModularEchelon echelon = new ModularEchelon(modulus, pads::contains);
    Words words = new Words(circuit);
    List<Node> conditions = new ArrayList<>(rest.conditions());
    zero.forEach(form -> conditions.add(words.is(residues.word(echelon.add(form)), 0)));
    List<Node> rows = new ArrayList<>(rest.rows());
    observed.forEach(form -> rows.addAll(words.digits(residues.word(echelon.add(form)))));
    return new Situation(rows, conditions);
  }

  /**
   * For a twin of the run: the situation without these pads, in which all that the sums still
   * demand is a condition. Once that is met, {@link ModularEchelon#solve} sets the pads.
   */
  public Situation like(Assignment run, ModularEchelon pads) {
    List<LinearForm> equations = new ArrayList<>(zero);
    observed.forEach(
        form -> equations.add(form.plus(LinearForm.constant(modulus, form.value(run::value)), -1)));
    Words words = new Words(circuit);
    List<Node> conditions = new ArrayList<>(rest.conditions());
    equations.forEach(form -> conditions.add(words.is(residues.word(pads.add(form)), 0)));
    return new Situation(rest.rows(), conditions);
  }

  public long modulus() {
    return modulus;
  }
}
