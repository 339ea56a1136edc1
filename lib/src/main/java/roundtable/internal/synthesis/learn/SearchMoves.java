package roundtable.internal.synthesis.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.synthesis.base.PredicateCost;
import roundtable.internal.synthesis.learn.CandidateFormula.Literal;

/**
 * The ways in which {@link FormulaSearch} can reduce a separation problem to smaller ones: by a
 * test of an atom, an exclusive or, or a short conjunction or disjunction.
 */
final class SearchMoves {
  /**
   * One way: what it costs itself, the problems that are left, and how their answers go together.
   *
   * @param merit how much of the problem it does for its cost
   */
  record Move(
      int cost,
      List<SeparationProblem> rest,
      Function<List<CandidateFormula>, CandidateFormula> build,
      double merit) {}

  /** An atom that is true on some of the problem's rows and false on others. */
  private record Split(Atom atom, int yes, int no) {}

  private static final int KEPT = 10;
  private static final int SEEDS = 4;
  private static final int LONGEST_TERM = 5;

  /** Only the cheapest atoms are tried where each trial takes a pass over all of them. */
  private static final int CHEAPEST = 32;

  private final SeparationProblem problem;
  private final int yes;
  private final int no;
  private final List<Split> splits = new ArrayList<>();

  SearchMoves(SeparationProblem problem, ExampleSet.Table table) {
    List<Atom> atoms = new ArrayList<>(table.atoms());
    for (ValuePartition values : table.values()) {
      Stream.of(values.sufficient(problem), values.sufficient(problem.flipped()))
          .filter(Objects::nonNull)
          .forEach(atoms::add);
    }
    atoms.sort(Comparator.comparingInt(Atom::cost));
    this.problem = problem;
    this.yes = problem.yes().size();
    this.no = problem.no().size();
    for (Atom atom : atoms) {
      Split split =
          new Split(atom, problem.yes().common(atom.rows()), problem.no().common(atom.rows()));
      if (split.yes() + split.no() > 0 && split.yes() + split.no() < yes + no) {
        splits.add(split);
      }
    }
  }

  /** The cheapest answer with one or two atoms, if there is one. */
  @Nullable CandidateFormula direct() {
    CandidateFormula best = single(problem, PredicateCost.MOST);
    for (boolean all : new boolean[] {true, false}) {
      List<Literal> operands = operands(all);
      for (int i = 0; i < operands.size(); i++) {
        Literal first = operands.get(i);
        int bound = (best == null ? PredicateCost.MOST : best.cost()) - first.cost();
        RowSet wrong = (all ? first : first.not()).on(all ? problem.no() : problem.yes());
        for (Literal second : operands.subList(i + 1, operands.size())) {
          if (second.cost() >= bound) {
            break;
          } else if (!wrong.meets(second.atom().rows(), second.positive() == all)) {
            best = CandidateFormula.join(all, List.of(first, second));
            break;
          }
        }
      }
    }
    return best;
  }

  private @Nullable CandidateFormula single(SeparationProblem part, int bound) {
    for (Split split : splits) {
      RowSet rows = split.atom().rows();
      if (split.atom().cost() >= bound) {
        break;
      } else if (!part.no().meets(rows, true) && !part.yes().meets(rows, false)) {
        return new Literal(split.atom(), true);
      } else if (!part.no().meets(rows, false) && !part.yes().meets(rows, true)) {
        return new Literal(split.atom(), false);
      }
    }
    return null;
  }

  /** The literals that are necessary, for a conjunction, or else those that are sufficient. */
  private List<Literal> operands(boolean all) {
    List<Literal> literals = new ArrayList<>();
    for (Split split : splits) {
      int count = all ? split.yes() : split.no();
      if (count == 0 || count == (all ? yes : no)) {
        literals.add(new Literal(split.atom(), (count > 0) == all));
      }
    }
    return literals;
  }

  /** Returns the most promising moves, best first. Merit is information gain per unit of cost. */
  List<Move> best() {
    List<Move> moves = new ArrayList<>();
    double whole = problem.entropy();
    for (int i = 0; i < splits.size(); i++) {
      Split split = splits.get(i);
      Atom atom = split.atom();
      double inside = SeparationProblem.entropy(split.yes(), split.no());
      double outside = SeparationProblem.entropy(yes - split.yes(), no - split.no());
      boolean peels = inside == 0 || outside == 0;
      int cost = atom.cost() + (peels ? 0 : PredicateCost.CONDITIONAL);
      double merit = (whole - inside - outside) / (cost + (peels ? 0 : PredicateCost.ATOM));
      SeparationProblem holds = problem.side(atom.rows(), true);
      SeparationProblem fails = problem.side(atom.rows(), false);
      if (!peels && i < CHEAPEST) {
        // A branch that one more atom settles is as good as done.
        CandidateFormula then = single(holds, 2 * PredicateCost.ATOM + PredicateCost.XOR);
        CandidateFormula otherwise = single(fails, 2 * PredicateCost.ATOM + PredicateCost.XOR);
        double left = (then == null ? inside : 0) + (otherwise == null ? outside : 0);
        merit = Math.max(merit, (whole - left) / (cost + PredicateCost.ATOM + PredicateCost.XOR));
        xor(atom, whole, moves);
      }
      moves.add(
          new Move(
              cost,
              List.of(holds, fails),
              parts -> CandidateFormula.choose(atom, parts.get(0), parts.get(1)),
              merit));
    }
    terms(false, whole, moves);
    terms(true, whole, moves);
    moves.sort(Comparator.comparingDouble(move -> -move.merit()));
    Set<Set<SeparationProblem>> seen = new HashSet<>();
    return moves.stream().filter(move -> seen.add(new HashSet<>(move.rest()))).limit(KEPT).toList();
  }

  private void xor(Atom atom, double whole, List<Move> moves) {
    SeparationProblem rest = problem.xor(atom.rows());
    int cost = atom.cost() + PredicateCost.XOR;
    double merit =
        single(rest, 3 * PredicateCost.ATOM) != null
            ? whole / (cost + PredicateCost.ATOM)
            : (whole - rest.entropy()) / (cost + PredicateCost.ATOM);
    Literal literal = new Literal(atom, true);
    moves.add(
        new Move(cost, List.of(rest), parts -> CandidateFormula.xor(literal, parts.get(0)), merit));
  }

  /** Conjunctions that are sufficient; with {@code dual}, disjunctions that are necessary. */
  private void terms(boolean dual, double whole, List<Move> moves) {
    SeparationProblem side = dual ? problem.flipped() : problem;
    for (Literal seed : promising(side, SEEDS)) {
      CandidateFormula term = grow(side, seed);
      if (term instanceof CandidateFormula.Junction) {
        SeparationProblem rest = problem.side(term.on(problem.all()), false);
        CandidateFormula operand = dual ? term.not() : term;
        moves.add(
            new Move(
                term.cost(),
                List.of(rest),
                parts -> CandidateFormula.join(dual, List.of(operand, parts.get(0))),
                (whole - rest.entropy()) / term.cost()));
      }
    }
  }

  private @Nullable CandidateFormula grow(SeparationProblem side, Literal seed) {
    List<CandidateFormula> literals = new ArrayList<>(List.of(seed));
    SeparationProblem left = side.side(seed.atom().rows(), seed.positive());
    while (!left.no().isEmpty()) {
      List<Literal> next = promising(left, 1);
      if (next.isEmpty() || literals.size() == LONGEST_TERM) {
        return null;
      }
      literals.add(next.get(0));
      left = left.side(next.get(0).atom().rows(), next.get(0).positive());
    }
    for (CandidateFormula literal : List.copyOf(literals)) {
      literals.remove(literal);
      if (!CandidateFormula.join(true, literals).on(side.no()).isEmpty()) {
        literals.add(literal);
      }
    }
    return CandidateFormula.join(true, literals);
  }

  /** The literals that keep many of the true rows and few of the false. */
  private List<Literal> promising(SeparationProblem side, int count) {
    int wanted = side.yes().size();
    int unwanted = side.no().size();
    double before = (double) wanted / (wanted + unwanted);
    NavigableMap<Double, Literal> best = new TreeMap<>();
    for (Split split : splits) {
      RowSet rows = split.atom().rows();
      int inside = side.yes().common(rows);
      int against = side.no().common(rows);
      boolean positive = (long) inside * unwanted > (long) against * wanted;
      int kept = positive ? inside : wanted - inside;
      double purity = (double) kept / (kept + (positive ? against : unwanted - against));
      double gain = kept * (purity - before) / Math.sqrt(purity * before) / split.atom().cost();
      if (gain > 0 && (best.size() < count || gain > best.firstKey())) {
        best.putIfAbsent(gain, new Literal(split.atom(), positive));
        if (best.size() > count) {
          best.pollFirstEntry();
        }
      }
    }
    return List.copyOf(best.descendingMap().values());
  }
}
