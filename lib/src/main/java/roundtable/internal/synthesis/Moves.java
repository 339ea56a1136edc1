package roundtable.internal.synthesis;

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
import roundtable.internal.synthesis.Formula.Literal;

/** The ways to take one task apart. */
final class Moves {
  /**
   * One way: what it costs itself, the tasks that are left, and how their answers go together.
   *
   * @param merit how much of the task it does for its cost
   */
  record Move(int cost, List<Task> rest, Function<List<Formula>, Formula> build, double merit) {}

  /** An atom that is true on some of the task's rows and false on others. */
  private record Split(Atom atom, int yes, int no) {}

  private static final int KEPT = 10;
  private static final int SEEDS = 4;
  private static final int LONGEST_TERM = 5;

  /** Only the cheapest atoms are tried where each trial takes a pass over all of them. */
  private static final int CHEAPEST = 32;

  private final Task task;
  private final int yes;
  private final int no;
  private final List<Split> splits = new ArrayList<>();

  Moves(Task task, Examples.Table table) {
    List<Atom> atoms = new ArrayList<>(table.atoms());
    for (Values values : table.values()) {
      Stream.of(values.sufficient(task), values.sufficient(task.flipped()))
          .filter(Objects::nonNull)
          .forEach(atoms::add);
    }
    atoms.sort(Comparator.comparingInt(Atom::cost));
    this.task = task;
    this.yes = task.yes().size();
    this.no = task.no().size();
    for (Atom atom : atoms) {
      Split split = new Split(atom, task.yes().common(atom.rows()), task.no().common(atom.rows()));
      if (split.yes() + split.no() > 0 && split.yes() + split.no() < yes + no) {
        splits.add(split);
      }
    }
  }

  /** The cheapest answer with one or two atoms, if there is one. */
  @Nullable Formula direct() {
    Formula best = single(task, Cost.MOST);
    for (boolean all : new boolean[] {true, false}) {
      List<Literal> operands = operands(all);
      for (int i = 0; i < operands.size(); i++) {
        Literal first = operands.get(i);
        int bound = (best == null ? Cost.MOST : best.cost()) - first.cost();
        Rows wrong = (all ? first : first.not()).on(all ? task.no() : task.yes());
        for (Literal second : operands.subList(i + 1, operands.size())) {
          if (second.cost() >= bound) {
            break;
          } else if (!wrong.meets(second.atom().rows(), second.positive() == all)) {
            best = Formula.join(all, List.of(first, second));
            break;
          }
        }
      }
    }
    return best;
  }

  private @Nullable Formula single(Task part, int bound) {
    for (Split split : splits) {
      Rows rows = split.atom().rows();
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

  /** The most promising first. */
  List<Move> best() {
    List<Move> moves = new ArrayList<>();
    double whole = task.entropy();
    for (int i = 0; i < splits.size(); i++) {
      Split split = splits.get(i);
      Atom atom = split.atom();
      double inside = Task.entropy(split.yes(), split.no());
      double outside = Task.entropy(yes - split.yes(), no - split.no());
      boolean peels = inside == 0 || outside == 0;
      int cost = atom.cost() + (peels ? 0 : Cost.CONDITIONAL);
      double merit = (whole - inside - outside) / (cost + (peels ? 0 : Cost.ATOM));
      if (!peels && i < CHEAPEST) {
        // A branch that one more atom settles is as good as done.
        Formula then = single(task.side(atom.rows(), true), 2 * Cost.ATOM + Cost.XOR);
        Formula otherwise = single(task.side(atom.rows(), false), 2 * Cost.ATOM + Cost.XOR);
        double left = (then == null ? inside : 0) + (otherwise == null ? outside : 0);
        merit = Math.max(merit, (whole - left) / (cost + Cost.ATOM + Cost.XOR));
        xor(atom, whole, moves);
      }
      moves.add(
          new Move(
              cost,
              List.of(task.side(atom.rows(), true), task.side(atom.rows(), false)),
              parts -> Formula.choose(atom, parts.get(0), parts.get(1)),
              merit));
    }
    terms(false, whole, moves);
    terms(true, whole, moves);
    moves.sort(Comparator.comparingDouble(move -> -move.merit()));
    Set<Set<Task>> seen = new HashSet<>();
    return moves.stream().filter(move -> seen.add(new HashSet<>(move.rest()))).limit(KEPT).toList();
  }

  private void xor(Atom atom, double whole, List<Move> moves) {
    Task rest = task.xor(atom.rows());
    int cost = atom.cost() + Cost.XOR;
    double merit =
        single(rest, 3 * Cost.ATOM) != null
            ? whole / (cost + Cost.ATOM)
            : (whole - rest.entropy()) / (cost + Cost.ATOM);
    Literal literal = new Literal(atom, true);
    moves.add(new Move(cost, List.of(rest), parts -> Formula.differ(literal, parts.get(0)), merit));
  }

  /** Conjunctions that are sufficient; with {@code dual}, disjunctions that are necessary. */
  private void terms(boolean dual, double whole, List<Move> moves) {
    Task side = dual ? task.flipped() : task;
    for (Literal seed : promising(side, SEEDS)) {
      Formula term = grow(side, seed);
      if (term instanceof Formula.Junction) {
        Task rest = task.side(term.on(task.all()), false);
        Formula operand = dual ? term.not() : term;
        moves.add(
            new Move(
                term.cost(),
                List.of(rest),
                parts -> Formula.join(dual, List.of(operand, parts.get(0))),
                (whole - rest.entropy()) / term.cost()));
      }
    }
  }

  private @Nullable Formula grow(Task side, Literal seed) {
    List<Formula> literals = new ArrayList<>(List.of(seed));
    Task left = side.side(seed.atom().rows(), seed.positive());
    while (!left.no().isEmpty()) {
      List<Literal> next = promising(left, 1);
      if (next.isEmpty() || literals.size() == LONGEST_TERM) {
        return null;
      }
      literals.add(next.get(0));
      left = left.side(next.get(0).atom().rows(), next.get(0).positive());
    }
    for (Formula literal : List.copyOf(literals)) {
      literals.remove(literal);
      if (!Formula.join(true, literals).on(side.no()).isEmpty()) {
        literals.add(literal);
      }
    }
    return Formula.join(true, literals);
  }

  /** The literals that keep many of the true rows and few of the false. */
  private List<Literal> promising(Task side, int count) {
    int wanted = side.yes().size();
    int unwanted = side.no().size();
    double before = (double) wanted / (wanted + unwanted);
    NavigableMap<Double, Literal> best = new TreeMap<>();
    for (Split split : splits) {
      Rows rows = split.atom().rows();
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
