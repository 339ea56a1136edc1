package roundtable.internal.solve.backend;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.plan.Problem;

/** Answers without cutting the circuit, from {@link TwoCopyDiagrams} kept between questions. */
final class TwoCopyBackend implements Backend {
  /** Up to this many hidden bits, a second copy of them is cheaper than planning. */
  private static final int FEW_HIDDEN_BITS = 6;

  private static final int BITS_FOR_ONE_STAGE = 24;

  /** So many ANDs and XORs of bits have a narrow diagram in any order, however wide they are. */
  private static final int FEW_GATES = 5;

  private final Planner planner;
  private @Nullable TwoCopyDiagrams kept;

  /** An abort that comes just too late to stop a question still ruins the diagrams. */
  private volatile boolean aborted;

  private final Runnable noteAbort = this::noteAbort;

  TwoCopyBackend(Planner planner) {
    this.planner = planner;
  }

  @Override
  public Optimisation optimisation() {
    return Optimisation.TWO_COPY;
  }

  @Override
  public Promise promise(SolverQuery query) {
    boolean suits;
    if (query instanceof SolverQuery.Knows knows) {
      if (hasFewGates(knows)) {
        return Promise.AT_ONCE;
      } else if (Choice.bits(knows.hidden()) <= FEW_HIDDEN_BITS) {
        return Promise.BEST;
      }
      suits = knows.hidden().size() == 1 || knows.hasFlatTable();
    } else if (query instanceof SolverQuery.Satisfiable satisfiable) {
      suits = satisfiable.plan() == null || satisfiable.plan().isShort();
    } else if (query instanceof SolverQuery.Smallest smallest) {
      suits = planner.needsNoPlan(smallest.cone());
    } else {
      suits = Choice.bits(query.choices()) <= BITS_FOR_ONE_STAGE;
    }
    return suits ? Promise.GOOD : Promise.POOR;
  }

  private static boolean hasFewGates(SolverQuery.Knows query) {
    Set<Node> gates = new HashSet<>();
    return staysFew(query.view().rows(), gates)
        && staysFew(List.of(query.fact(), query.possible()), gates);
  }

  private static boolean staysFew(List<Node> nodes, Set<Node> gates) {
    for (Node node : nodes) {
      Gate gate = node.gate();
      boolean leaf = gate instanceof Gate.Bit bit ? bit.choice().size() == 2 : node.isConstant();
      if (!leaf && gates.add(node.positive())) {
        boolean simple = gate instanceof Gate.And || gate instanceof Gate.Xor;
        if (!simple || gates.size() > FEW_GATES || !staysFew(node.operands(), gates)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public boolean satisfiable(SolverQuery.Satisfiable query) {
    return ask(diagrams -> diagrams.satisfiable(query.node(), query.cone()));
  }

  @Override
  public Map<Choice.Rank, Long> smallest(SolverQuery.Smallest query) {
    return ask(diagrams -> diagrams.smallest(query.node(), query.cone(), query.preferred()));
  }

  @Override
  public Node knows(SolverQuery.Knows query) {
    return ask(diagrams -> diagrams.knows(query));
  }

  /** A projection needs a variable for each output, so it is a plan of one stage. */
  @Override
  public Projector project(Problem problem) {
    return new BucketElimination(planner.plan(problem, true));
  }

  private void noteAbort() {
    aborted = true;
  }

  /** After any exception the diagrams are unusable, so the next question starts afresh. */
  private <T> T ask(Function<TwoCopyDiagrams, T> question) {
    if (kept != null && aborted) {
      kept.close();
      kept = null;
    }
    aborted = false;
    Budget.current().addAbort(noteAbort);
    TwoCopyDiagrams diagrams = kept != null ? kept : new TwoCopyDiagrams(planner);
    kept = null;
    try {
      diagrams.adopt();
      T answer = question.apply(diagrams);
      kept = diagrams;
      return answer;
    } finally {
      if (kept == null) {
        diagrams.close();
      }
    }
  }
}
