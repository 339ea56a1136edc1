package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.synthesis.Moves.Move;

/**
 * Looks for the cheapest formula that fits a table of examples. It follows the most promising moves
 * first, then strays from them further and further until its effort is spent, and at last tries to
 * shorten each part of the answer on its own. The answer is short, but not always the shortest.
 */
final class Search {
  /** What is known of one task. */
  private static final class Progress {
    final Moves analysis;
    @Nullable List<Move> moves;
    @Nullable Formula best;
    int slack = -1;
    int bound;

    Progress(Moves analysis) {
      this.analysis = analysis;
      this.best = analysis.direct();
    }
  }

  private static final int MOST_SLACK = 12;

  private final Examples.Table table;
  private final Map<Task, Progress> tasks = new HashMap<>();
  private int effort;

  private Search(Examples.Table table) {
    this.table = table;
  }

  /** The atoms must tell apart any two rows that differ. The effort is in tasks taken apart. */
  static Formula cheapest(Examples.Table table, int effort) {
    Task task = table.task();
    Search search = new Search(table);
    search.effort = effort;
    Formula best = Objects.requireNonNull(search.solve(task, Cost.MOST, 0));
    best = search.polish(search.improve(best, task), task);
    Formula linear = Parities.fit(table.atoms(), task);
    return linear != null && linear.cost() < best.cost() ? linear : best;
  }

  private Formula improve(Formula start, Task task) {
    Formula best = start;
    for (int slack = 0; slack <= MOST_SLACK && (slack == 0 || effort > 0); slack++) {
      best = Objects.requireNonNullElse(solve(task, best.cost(), slack), best);
    }
    return best;
  }

  /** A formula that costs less than the bound, from moves whose ranks add up to the slack. */
  private @Nullable Formula solve(Task task, int bound, int slack) {
    Budget.poll();
    if (task.yes().isEmpty() || task.no().isEmpty()) {
      return bound > 0 ? new Formula.Constant(task.no().isEmpty()) : null;
    } else if (bound <= Cost.ATOM) {
      return null;
    }
    Progress progress = tasks.computeIfAbsent(task, key -> new Progress(new Moves(key, table)));
    if (slack > progress.slack || bound > progress.bound) {
      progress.slack = slack;
      progress.bound = bound;
      explore(progress, bound, slack);
    }
    return progress.best != null && progress.best.cost() < bound ? progress.best : null;
  }

  private void explore(Progress progress, int bound, int slack) {
    for (int rank = 0; rank <= slack && (rank == 0 || effort > 0); rank++) {
      int limit = progress.best == null ? bound : Math.min(bound, progress.best.cost());
      if (limit <= 3 * Cost.ATOM) {
        return;
      }
      if (progress.moves == null) {
        effort--;
        progress.moves = progress.analysis.best();
      }
      if (rank < progress.moves.size()) {
        Formula found = follow(progress.moves.get(rank), limit, slack - rank);
        progress.best = found != null && found.cost() < limit ? found : progress.best;
      }
    }
  }

  private @Nullable Formula follow(Move move, int limit, int slack) {
    List<Formula> parts = new ArrayList<>();
    int left = limit - move.cost();
    for (Task rest : move.rest()) {
      Formula part = solve(rest, left, slack);
      if (part == null) {
        return null;
      }
      parts.add(part);
      left -= part.cost();
    }
    return move.build().apply(parts);
  }

  /** Solves each part again, on just the rows that the other parts leave to it. */
  private Formula polish(Formula formula, Task task) {
    Formula current = Objects.requireNonNullElse(solve(task, formula.cost(), 0), formula);
    if (current instanceof Formula.Choice choice) {
      Rows rows = choice.test().rows();
      return Formula.choose(
          choice.test(),
          polish(choice.then(), task.side(rows, true)),
          polish(choice.otherwise(), task.side(rows, false)));
    } else if (current instanceof Formula.Junction junction) {
      List<Formula> operands = new ArrayList<>(junction.operands());
      for (int i = operands.size() - 1; i >= 0; i--) {
        Formula operand = operands.remove(i);
        Rows others = Formula.join(junction.all(), operands).on(task.all());
        operands.add(i, polish(operand, task.side(others, junction.all())));
      }
      return Formula.join(junction.all(), operands);
    }
    return current;
  }
}
