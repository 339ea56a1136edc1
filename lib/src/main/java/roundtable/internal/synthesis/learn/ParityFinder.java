package roundtable.internal.synthesis.learn;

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
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.synthesis.base.PredicateCost;

/**
 * Finds exclusive ors by Gaussian elimination. A search that adds one atom at a time misses them.
 */
final class ParityFinder {
  private ParityFinder() {}

  /** Returns, for each vector that is a sum of earlier ones, its position and theirs. */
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

  /** An exclusive or of boolean variables that does the problem, if there is one. */
  static @Nullable CandidateFormula fit(List<Atom> atoms, SeparationProblem problem) {
    List<Atom> plain =
        atoms.stream()
            .filter(
                atom ->
                    atom.operator() == null
                        && atom.value().isEmpty()
                        && atom.cost() < 2 * PredicateCost.ATOM)
            .toList();
    List<BitSet> vectors = new ArrayList<>(List.of(problem.all().toBitSet()));
    plain.forEach(atom -> vectors.add(atom.rows().and(problem.all()).toBitSet()));
    vectors.add(problem.yes().toBitSet());
    for (BitSet sum : dependencies(vectors)) {
      if (sum.get(plain.size() + 1)) {
        CandidateFormula formula = new CandidateFormula.Constant(sum.get(0));
        for (int i : sum.get(1, plain.size() + 1).stream().toArray()) {
          formula = CandidateFormula.xor(formula, new CandidateFormula.Literal(plain.get(i), true));
        }
        return formula;
      }
    }
    return null;
  }

  /** The sums of candidates in which the keys cancel: what pad elimination leaves of a view. */
  static List<CandidateTerm> withoutKeys(Map<CandidateTerm, Word> candidates, Set<Choice> keys) {
    List<Choice> order = new ArrayList<>(new TreeSet<>(keys));
    List<CandidateTerm> keyed = new ArrayList<>();
    List<BitSet> vectors = new ArrayList<>();
    candidates.forEach(
        (candidate, word) -> {
          if (word instanceof Word.Flag flag && candidate.guard() == null) {
            BitSet vector = new BitSet();
            for (Node term : flag.node().terms()) {
              if (term.gate() instanceof Gate.Bit bit && keys.contains(bit.choice())) {
                vector.set(Collections.binarySearch(order, bit.choice()));
              }
            }
            // An element that is written in two ways would only cancel itself.
            if (!vector.isEmpty()
                && keyed.stream().noneMatch(other -> word.equals(candidates.get(other)))) {
              keyed.add(candidate);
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
      int cost =
          terms.stream().mapToInt(term -> PredicateCost.ATOM + term.cost()).sum()
              - PredicateCost.ATOM;
      sums.add(new CandidateTerm(expr, null, cost, CandidateTerm.Kind.BASIC, Set.of()));
    }
    return sums;
  }
}
