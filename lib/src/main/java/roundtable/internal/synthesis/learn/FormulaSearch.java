package roundtable.internal.synthesis.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.synthesis.base.PredicateCost;
import roundtable.internal.synthesis.learn.SearchMoves.Move;

/**
 * Looks for the cheapest formula that fits a table of examples, by limited discrepancy search. It
 * follows the most promising moves first, then strays from them further and further until its
 * effort is spent, and at last tries to shorten each part on its own. The answer is not always the
 * shortest.
 */
final class FormulaSearch {
  /** What is known of one problem. */
  private static final class SearchState {
    final SearchMoves generator;
    @Nullable List<Move> moves;
    @Nullable CandidateFormula best;
    int slack = -1;
    int bound;

    SearchState(SearchMoves generator) {
      this.generator = generator;
      this.best = generator.direct();
    }
  }

  private static final int MOST_SLACK = 12;

  private final ExampleSet.Table table;
  private final Map<SeparationProblem, SearchState> states = new HashMap<>();
  private int effort;

  private FormulaSearch(ExampleSet.Table table) {
    this.table = table;
  }

  /**
   * The atoms must tell apart any two rows that differ. The effort counts the problems expanded.
   */
  static CandidateFormula cheapest(ExampleSet.Table table, int effort) {
    SeparationProblem problem = table.problem();
    FormulaSearch search = new FormulaSearch(table);
    search.effort = effort;
    CandidateFormula best = search.first(problem);
    best = search.polish(search.improve(best, problem), problem);
    CandidateFormula linear = ParityFinder.fit(table.atoms(), problem);
    return linear != null && linear.cost() < best.cost() ? linear : best;
  }

  /**
   * Some formula for the problem. The best moves alone may find none, since exclusive ors can lead
   * back to a problem that is still open. A test of one atom always leaves smaller problems.
   */
  private CandidateFormula first(SeparationProblem problem) {
    CandidateFormula found = solve(problem, PredicateCost.MOST, 0);
    if (found != null) {
      return found;
    }
    Atom test =
        table.atoms().stream()
            .filter(atom -> problem.isSplitBy(atom.rows()))
            .min(
                Comparator.comparingDouble(
                    atom ->
                        problem.side(atom.rows(), true).entropy()
                            + problem.side(atom.rows(), false).entropy()))
            .orElseThrow();
    return CandidateFormula.choose(
        test, first(problem.side(test.rows(), true)), first(problem.side(test.rows(), false)));
  }

  private CandidateFormula improve(CandidateFormula start, SeparationProblem problem) {
    CandidateFormula best = start;
    for (int slack = 0; slack <= MOST_SLACK && (slack == 0 || effort > 0); slack++) {
      best = Objects.requireNonNullElse(solve(problem, best.cost(), slack), best);
    }
    return best;
  }

  /** A formula that costs less than the bound, from moves whose ranks add up to the slack. */
  private @Nullable CandidateFormula solve(SeparationProblem problem, int bound, int slack) {
    Budget.poll();
    if (problem.isSolved()) {
      return bound > 0 ? new CandidateFormula.Constant(problem.no().isEmpty()) : null;
    } else if (bound <= PredicateCost.ATOM) {
      return null;
    }
    SearchState state =
        states.computeIfAbsent(problem, key -> new SearchState(new SearchMoves(key, table)));
    if (slack > state.slack || bound > state.bound) {
      state.slack = slack;
      state.bound = bound;
      explore(state, bound, slack);
    }
    return state.best != null && state.best.cost() < bound ? state.best : null;
  }

  private void explore(SearchState state, int bound, int slack) {
    for (int rank = 0; rank <= slack && (rank == 0 || effort > 0); rank++) {
      int limit = state.best == null ? bound : Math.min(bound, state.best.cost());
      if (limit <= 3 * PredicateCost.ATOM) {
        return;
      }
      if (state.moves == null) {
        effort--;
        state.moves = state.generator.best();
      }
      if (rank < state.moves.size()) {
        CandidateFormula found = follow(state.moves.get(rank), limit, slack - rank);
        state.best = found != null && found.cost() < limit ? found : state.best;
      }
    }
  }

  private @Nullable CandidateFormula follow(Move move, int limit, int slack) {
    List<CandidateFormula> parts = new ArrayList<>();
    int left = limit - move.cost();
    for (SeparationProblem rest : move.rest()) {
      CandidateFormula part = solve(rest, left, slack);
      if (part == null) {
        return null;
      }
      parts.add(part);
      left -= part.cost();
    }
    return move.build().apply(parts);
  }

  /** Solves each part again, on just the rows that the other parts leave to it. */
  private CandidateFormula polish(CandidateFormula formula, SeparationProblem problem) {
    CandidateFormula current =
        Objects.requireNonNullElse(solve(problem, formula.cost(), 0), formula);
    if (current instanceof CandidateFormula.IfThenElse choice) {
      RowSet rows = choice.test().rows();
      return CandidateFormula.choose(
          choice.test(),
          polish(choice.then(), problem.side(rows, true)),
          polish(choice.otherwise(), problem.side(rows, false)));
    } else if (current instanceof CandidateFormula.Junction junction) {
      List<CandidateFormula> operands = new ArrayList<>(junction.operands());
      for (int i = operands.size() - 1; i >= 0; i--) {
        CandidateFormula operand = operands.remove(i);
        RowSet others = CandidateFormula.join(junction.all(), operands).on(problem.all());
        operands.add(i, polish(operand, problem.side(others, junction.all())));
      }
      return CandidateFormula.join(junction.all(), operands);
    }
    return current;
  }
}
