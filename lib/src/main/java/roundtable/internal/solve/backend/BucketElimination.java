package roundtable.internal.solve.backend;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.AlgebraicDiagram;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.solve.plan.Encoding;
import roundtable.internal.solve.plan.Plan;
import roundtable.internal.solve.plan.StepRelations;

/** Carries out a plan by bucket elimination: each variable goes after the last step that has it. */
final class BucketElimination extends Projector {
  private final int count;
  private final List<Bdd> relations = new ArrayList<>();

  /** For each step, the variables of its choices. */
  private final List<BitSet> own = new ArrayList<>();

  private final List<BitSet> introduced = new ArrayList<>();
  private final List<BitSet> eliminated = new ArrayList<>();

  BucketElimination(Plan plan) {
    super(plan);
    this.count = plan.steps().size();
  }

  private List<Choice> choices(int step) {
    return step == count - 1 ? plan.visible() : plan.steps().get(step).choices();
  }

  private void build() {
    Budget.count("staged projections", 1);
    Budget.peak("stages", count);
    StepRelations builder = new StepRelations(bdds, plan);
    BitSet seen = new BitSet();
    for (int step = 0; step < count; step++) {
      Bdd relation = builder.of(plan.steps().get(step), choices(step));
      BitSet variables = builder.variablesOf(plan.steps().get(step).choices());
      BitSet support = relation.support();
      support.or(variables);
      relations.add(relation);
      own.add(variables);
      eliminated.add(support);
      BitSet first = (BitSet) support.clone();
      first.andNot(seen);
      introduced.add(first);
      seen.or(support);
    }
    BitSet needed = plan.resultVariables();
    for (int step = count - 1; step >= 0; step--) {
      eliminated.get(step).andNot(needed);
      needed.or(eliminated.get(step));
    }
  }

  private Bdd advance(Bdd reached, int step) {
    if (count > 2) {
      Budget.detail("stage " + (step + 1) + " of " + count);
    }
    return bdds.kept(
        () -> reached.andExists(relations.get(step).exists(own.get(step)), eliminated.get(step)));
  }

  @Override
  public Bdd image() {
    build();
    Bdd reached = bdds.constant(true).keep();
    for (int step = 0; step < count && !reached.isFalse(); step++) {
      Bdd next = advance(reached, step);
      reached.release();
      reached = next;
    }
    return reached;
  }

  @Override
  public AlgebraicDiagram weigh() {
    build();
    AlgebraicDiagram reached = pool.constant(BigInteger.ONE);
    for (int step = 0; step < count; step++) {
      AlgebraicDiagram relation = pool.of(relations.get(step).export());
      for (Choice choice : choices(step)) {
        relation = relation.times(plan.encoding(choice).weights(pool));
      }
      BitSet rest = (BitSet) eliminated.get(step).clone();
      rest.andNot(own.get(step));
      reached = reached.times(relation.sumOut(own.get(step))).sumOut(rest);
    }
    return reached;
  }

  /**
   * Goes forward to learn what each step can start from, then back to fix choices. A pass fixes as
   * many as come in their order, which is all of them if each group's choices are adjacent in it.
   */
  Map<Choice.Rank, Long> smallest(Assignment preferred) {
    build();
    Deque<Choice> pending =
        new ArrayDeque<>(
            plan.steps().stream().flatMap(step -> step.choices().stream()).sorted().toList());
    Map<Choice.Rank, Long> values = new HashMap<>();
    List<Bdd> reached = new ArrayList<>(List.of(bdds.constant(true).keep()));
    while (!pending.isEmpty()) {
      while (reached.size() < count) {
        reached.add(advance(reached.get(reached.size() - 1), reached.size() - 1));
      }
      int changed = count;
      Bdd goal = bdds.constant(true).keep();
      for (int step = count - 1; step >= 0 && hasStepUpTo(step, pending.peek()); step--) {
        if (fix(step, reached.get(step), goal, pending, preferred, values)) {
          changed = step;
        }
        Bdd relation = relations.get(step);
        BitSet quantified = introduced.get(step);
        Bdd care = reached.get(step);
        goal = goal.update(after -> relation.andExists(after, quantified).simplify(care));
      }
      goal.release();
      while (reached.size() > changed + 1) {
        reached.remove(reached.size() - 1).release();
      }
    }
    return values;
  }

  private boolean hasStepUpTo(int last, @Nullable Choice choice) {
    return choice != null
        && plan.steps().subList(0, last + 1).stream()
            .anyMatch(step -> step.choices().contains(choice));
  }

  /** Fixes the next choices, as long as they belong to this step. */
  private boolean fix(
      int step,
      Bdd start,
      Bdd goal,
      Deque<Choice> pending,
      Assignment preferred,
      Map<Choice.Rank, Long> values) {
    List<Choice> choices = plan.steps().get(step).choices();
    if (!choices.contains(pending.peek())) {
      return false;
    }
    Budget.detail("finding the smallest run, " + pending.size() + " choices to go");
    BitSet others = new BitSet();
    others.set(0, plan.variables());
    others.andNot(own.get(step));
    Bdd narrowed =
        bdds.kept(
            () -> {
              Bdd relation = relations.get(step);
              Bdd possible = start.andExists(relation.and(goal), others);
              while (!pending.isEmpty() && choices.contains(pending.peek())) {
                Choice choice = pending.remove();
                Encoding encoding = plan.encoding(choice);
                long value = encoding.pick(bdds, possible, preferred.value(choice));
                values.put(choice.rank(), value);
                possible = possible.and(encoding.is(bdds, value));
                relation = relation.and(encoding.is(bdds, value));
              }
              return relation;
            });
    relations.set(step, narrowed);
    return true;
  }
}
