package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.budget.Budget;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Variable;
import roundtable.internal.syntax.ast.Decl;

/**
 * How directly each declared variable can influence the values in a {@link Focus}. It reads only
 * the programs, so the answer is the same whichever method decided the check.
 */
public final class Influence {
  /** The distance of a variable that cannot influence them. */
  public static final int NONE = Integer.MAX_VALUE;

  private final Instance instance;
  private final Focus focus;

  /** For each variable that is assigned, the terms that decide what it gets, and when. */
  private final IdentityHashMap<Decl.Var, List<Term>> sources = new IdentityHashMap<>();

  /** The variables that store a term. Later statements of the tick read the term in their place. */
  private final Map<Term, Decl.Var> stores = new HashMap<>();

  private final IdentityHashMap<Decl.Var, Integer> distances = new IdentityHashMap<>();
  private final Set<Term> visited = new HashSet<>();
  private final Set<Variable> started = new HashSet<>();
  private final Set<Agent> knowers = new HashSet<>();
  private List<Term> next = new ArrayList<>();

  /** What the observers see counts as an influence, since the explanation is about their views. */
  public Influence(Instance instance, Focus focus, Collection<Agent> observers) {
    this.instance = instance;
    this.focus = focus;
    instance.agents().forEach(this::index);
    if (instance.environment() != null) {
      index(instance.environment());
    }
    focus.cells().forEach(cell -> reach(cell.variable(), 0));
    observers.forEach(agent -> reachView(agent, 1));
    next.addAll(focus.terms());
    instance.fair().forEach(condition -> next.add(condition.term()));
    instance.lines().forEach(line -> next.addAll(line.terms()));
    for (int distance = 1; !next.isEmpty(); distance++) {
      List<Term> level = next;
      next = new ArrayList<>();
      for (Term term : level) {
        visit(term, distance);
      }
    }
  }

  /** 0 if the focus names it, 1 if such a variable is computed from it, and so on. */
  public int distance(Variable variable) {
    return focus.terms().isEmpty() ? 1 : distances.getOrDefault(variable.declaration(), NONE);
  }

  /** Whether its value can be another than the one it started with. */
  public boolean varies(Variable variable) {
    return variable.isFresh() || sources.containsKey(variable.declaration());
  }

  private void index(Agent agent) {
    Set<Decl.Var> written = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Program.Instruction instruction : agent.program().code()) {
      if (instruction instanceof Program.Tick tick) {
        index(tick.action());
        tick.action().writes().keySet().forEach(cell -> written.add(cell.variable().declaration()));
      }
    }
    List<Term> conditions = conditions(agent);
    written.forEach(variable -> sourcesOf(variable).addAll(conditions));
  }

  private void index(Action action) {
    Budget.poll();
    action
        .writes()
        .forEach(
            (cell, write) -> {
              sourcesOf(cell.variable().declaration()).add(write.value());
              noteStored(write.value(), cell.variable().declaration());
            });
  }

  private List<Term> sourcesOf(Decl.Var variable) {
    return sources.computeIfAbsent(variable, key -> new ArrayList<>());
  }

  private void noteStored(Term value, Decl.Var variable) {
    if (value.isConstant()
        || value.op() == Op.CELL
        || stores.putIfAbsent(value, variable) != null) {
      return;
    }
    if (value.op() == Op.STORED) {
      noteStored(value.argument(0), variable);
    } else if (value.op() == Op.ITE) {
      noteStored(value.argument(1), variable);
      noteStored(value.argument(2), variable);
    }
  }

  private static List<Term> conditions(Agent agent) {
    return agent.program().code().stream()
        .filter(Program.Branch.class::isInstance)
        .map(branch -> ((Program.Branch) branch).condition())
        .toList();
  }

  private void visit(Term term, int distance) {
    if (!visited.add(term)) {
      return;
    }
    Budget.poll();
    if (term instanceof Term.Read read) {
      reach(read.cell.variable(), distance);
    } else if (term instanceof Term.Midway midway) {
      reach(midway.cell.variable(), distance);
    } else if (term instanceof Term.Modal modal) {
      modal.group.forEach(agent -> reachView(agent, distance));
    } else if (term instanceof Term.AtLabel label) {
      conditions(label.agent).forEach(condition -> visit(condition, distance));
    }
    Decl.Var store = stores.get(term);
    if (store != null) {
      reach(store, distance);
    }
    term.arguments().forEach(argument -> visit(argument, distance));
  }

  private void reachView(Agent agent, int distance) {
    if (knowers.add(agent)) {
      agent.seenWhole().forEach(variable -> reach(variable, distance));
      agent.observations().forEach(observation -> visit(observation.term(), distance));
      agent.variables().stream()
          .filter(own -> Viewpoint.isInformative(instance, agent, own))
          .forEach(own -> reach(own, distance));
    }
  }

  private void reach(Variable variable, int distance) {
    reach(variable.declaration(), distance);
    if (started.add(variable)) {
      next.addAll(variable.initials());
    }
  }

  private void reach(Decl.Var variable, int distance) {
    if (distances.putIfAbsent(variable, distance) == null) {
      next.addAll(sources.getOrDefault(variable, List.of()));
    }
  }
}
