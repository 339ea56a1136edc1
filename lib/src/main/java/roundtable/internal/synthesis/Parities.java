package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;

/** Finds exclusive ors, which a search that looks at one atom at a time is blind to. */
final class Parities {
  private Parities() {}

  /** For each vector that is a sum of earlier ones, its position and theirs. */
  static List<BitSet> dependencies(List<BitSet> vectors) {
    record Pivot(BitSet vector, BitSet sources) {}
    Map<Integer, Pivot> pivots = new HashMap<>();
    List<BitSet> sums = new ArrayList<>();
    for (int i = 0; i < vectors.size(); i++) {
      BitSet vector = (BitSet) vectors.get(i).clone();
      BitSet sources = new BitSet();
      sources.set(i);
      for (Pivot pivot; (pivot = pivots.get(vector.length())) != null; ) {
        vector.xor(pivot.vector());
        sources.xor(pivot.sources());
      }
      if (vector.isEmpty()) {
        sums.add(sources);
      } else {
        pivots.put(vector.length(), new Pivot(vector, sources));
      }
    }
    return sums;
  }

  /** An exclusive or of boolean variables that does the task, if there is one. */
  static @Nullable Formula fit(List<Atom> atoms, Task task) {
    List<Atom> plain =
        atoms.stream()
            .filter(
                atom ->
                    atom.operator() == null
                        && atom.value().isEmpty()
                        && atom.cost() < 2 * Cost.ATOM)
            .toList();
    List<BitSet> vectors = new ArrayList<>(List.of(task.all().toBitSet()));
    plain.forEach(atom -> vectors.add(atom.rows().and(task.all()).toBitSet()));
    vectors.add(task.yes().toBitSet());
    for (BitSet sum : dependencies(vectors)) {
      if (sum.get(plain.size() + 1)) {
        Formula formula = new Formula.Constant(sum.get(0));
        for (int i : sum.get(1, plain.size() + 1).stream().toArray()) {
          formula = Formula.differ(formula, new Formula.Literal(plain.get(i), true));
        }
        return formula;
      }
    }
    return null;
  }

  /** The sums of readings in which the keys cancel: what pad elimination leaves of a view. */
  static List<CandidateTerm> withoutKeys(Map<CandidateTerm, Word> readings, Set<Choice> keys) {
    List<Choice> order = new ArrayList<>(new TreeSet<>(keys));
    List<CandidateTerm> keyed = new ArrayList<>();
    List<BitSet> vectors = new ArrayList<>();
    readings.forEach(
        (reading, word) -> {
          if (word instanceof Word.Flag flag && reading.guard() == null) {
            BitSet vector = new BitSet();
            for (Node term : flag.node().terms()) {
              if (term.gate() instanceof Gate.Bit bit && keys.contains(bit.choice())) {
                vector.set(Collections.binarySearch(order, bit.choice()));
              }
            }
            // An element that is written in two ways would only cancel itself.
            if (!vector.isEmpty()
                && keyed.stream().noneMatch(other -> word.equals(readings.get(other)))) {
              keyed.add(reading);
              vectors.add(vector);
            }
          }
        });
    List<CandidateTerm> sums = new ArrayList<>();
    for (BitSet sum : dependencies(vectors)) {
      List<CandidateTerm> terms = sum.stream().mapToObj(keyed::get).toList();
      Expr expr =
          terms.stream()
              .map(CandidateTerm::expr)
              .reduce((a, b) -> Exprs.binary(Operator.XOR, a, b))
              .orElseThrow();
      int cost = terms.stream().mapToInt(term -> Cost.ATOM + term.cost()).sum() - Cost.ATOM;
      sums.add(new CandidateTerm(expr, null, cost, CandidateTerm.Kind.BASIC, Set.of()));
    }
    return sums;
  }
}
