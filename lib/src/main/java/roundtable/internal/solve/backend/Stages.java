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

/** Carries out a plan by bucket elimination: each variable goes after the last step that has it. */
public final class Stages extends Solution {
  private final int count;
  private final List<Bdd> relations = new ArrayList<>();

  /**
   * For each step: the variables of its choices, those it is first to have, and those it is last.
   */
  private final List<BitSet> own = new ArrayList<>();

  private final List<BitSet> born = new ArrayList<>();
  private final List<BitSet> dead = new ArrayList<>();

  public Stages(Plan plan, long cap) {
    super(plan, cap);
    this.count = plan.steps.size();
  }

  private List<Choice> choices(int step) {
    return step == count - 1 ? plan.visible() : plan.steps.get(step).choices();
  }

  private void build() {
    Budget.count("staged projections", 1);
    Budget.peak("stages", count);
    Relations builder = new Relations(space, plan);
    BitSet seen = new BitSet();
    for (int step = 0; step < count; step++) {
      Bdd relation = builder.of(plan.steps.get(step), choices(step));
      BitSet variables = new BitSet();
      plan.steps
          .get(step)
          .choices()
          .forEach(choice -> plan.encoding(choice).variables().forEach(variables::set));
      BitSet support = relation.support();
      support.or(variables);
      relations.add(relation);
      own.add(variables);
      dead.add(support);
      BitSet first = (BitSet) support.clone();
      first.andNot(seen);
      born.add(first);
      seen.or(support);
    }
    BitSet needed = new BitSet();
    plan.results.keySet().forEach(needed::set);
    for (int step = count - 1; step >= 0; step--) {
      dead.get(step).andNot(needed);
      needed.or(dead.get(step));
    }
  }

  private Bdd advance(Bdd reached, int step) {
    if (count > 2) {
      Budget.detail("stage " + (step + 1) + " of " + count);
    }
    return space.within(
        () -> reached.andExists(relations.get(step).exists(own.get(step)), dead.get(step)).keep());
  }

  @Override
  public Bdd image() {
    build();
    Bdd reached = space.constant(true).keep();
    for (int step = 0; step < count && !reached.isFalse(); step++) {
      Bdd next = advance(reached, step);
      reached.release();
      reached = next;
    }
    return reached;
  }

  @Override
  public AlgebraicDiagram weigh(AlgebraicDiagram.Pool pool) {
    build();
    AlgebraicDiagram reached = pool.constant(BigInteger.ONE);
    for (int step = 0; step < count; step++) {
      AlgebraicDiagram relation = pool.of(relations.get(step).export());
      for (Choice choice : choices(step)) {
        relation = relation.times(plan.encoding(choice).weights(pool));
      }
      BitSet rest = (BitSet) dead.get(step).clone();
      rest.andNot(own.get(step));
      reached = reached.times(relation.sumOut(own.get(step))).sumOut(rest);
    }
    return reached;
  }

  /**
   * Goes forward to learn what each step can start from, then back to fix choices. A pass fixes as
   * many as come in their order, which is all of them if each group's choices are adjacent in it.
   */
  public Map<Choice.Rank, Long> smallest(Assignment preferred) {
    build();
    Deque<Choice> pending =
        new ArrayDeque<>(
            plan.steps.stream().flatMap(step -> step.choices().stream()).sorted().toList());
    Map<Choice.Rank, Long> values = new HashMap<>();
    List<Bdd> reached = new ArrayList<>(List.of(space.constant(true).keep()));
    while (!pending.isEmpty()) {
      while (reached.size() < count) {
        reached.add(advance(reached.get(reached.size() - 1), reached.size() - 1));
      }
      int changed = count;
      Bdd goal = space.constant(true).keep();
      for (int step = count - 1; step >= 0 && hasStepUpTo(step, pending.peek()); step--) {
        if (fix(step, reached.get(step), goal, pending, preferred, values)) {
          changed = step;
        }
        Bdd after = goal;
        int at = step;
        goal =
            space.within(
                () ->
                    relations
                        .get(at)
                        .andExists(after, born.get(at))
                        .simplify(reached.get(at))
                        .keep());
        after.release();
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
        && plan.steps.subList(0, last + 1).stream()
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
    List<Choice> choices = plan.steps.get(step).choices();
    if (!choices.contains(pending.peek())) {
      return false;
    }
    Budget.detail("finding the smallest run, " + pending.size() + " choices to go");
    BitSet others = new BitSet();
    others.set(0, plan.variables());
    others.andNot(own.get(step));
    Bdd narrowed =
        space.within(
            () -> {
              Bdd relation = relations.get(step);
              Bdd possible = start.andExists(relation.and(goal), others);
              while (!pending.isEmpty() && choices.contains(pending.peek())) {
                Choice choice = pending.remove();
                Encoding encoding = plan.encoding(choice);
                long value = encoding.pick(space, possible, preferred.value(choice));
                values.put(choice.rank(), value);
                possible = possible.and(encoding.is(space, value));
                relation = relation.and(encoding.is(space, value));
              }
              return relation.keep();
            });
    relations.set(step, narrowed);
    return true;
  }
}
