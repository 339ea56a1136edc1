package roundtable.naive;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.Fraction;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Tree;

/** All runs of each length, listed when first needed, and what agents see on them. */
final class Runs {
  private final Declarations names;
  private final Evaluator evaluator;
  private final Views views;
  private final List<Decl.Init> inits;
  private final int limit;
  private final List<List<Run>> byLength = new ArrayList<>();
  private final Map<Object, Integer> viewNumbers = new HashMap<>();
  private final Ticks ticks;
  private final Tree tree;

  /** Null if the model has none. */
  private Dialogue dialogue;

  /** The time at which the dialogue starts, once the listing has come so far. */
  private int dialogueStart = Integer.MAX_VALUE;

  /** The error that ends the listing, and the first length that it spoils. */
  private Fault fault;

  private int spoilt = Integer.MAX_VALUE;

  Runs(Declarations names, Evaluator evaluator, Views views, Tree tree, int limit) {
    this.tree = tree;
    this.names = names;
    this.evaluator = evaluator;
    this.views = views;
    this.inits = tree.all(Decl.Init.class);
    this.limit = limit;
    this.ticks = new Ticks(names, evaluator, limit);
  }

  static Fraction probability(Collection<Run> runs) {
    return runs.stream().map(Run::probability).reduce(Fraction.ZERO, Fraction::plus);
  }

  List<Run> ofLength(int length) {
    while (byLength.size() <= length && fault == null) {
      int time = byLength.size();
      try {
        List<Run> layer =
            time == 0
                ? starts()
                : hasStopped(time - 1) ? talk(time - 1) : grow(byLength.get(time - 1));
        byLength.add(layer); // Knowledge in the conditions that come next ranges over it.
        settle(layer);
      } catch (Fault met) {
        fault = met;
        spoilt = time;
      }
    }
    if (length >= spoilt) {
      throw fault;
    }
    return byLength.get(length);
  }

  /** Null if the model has none. */
  Dialogue dialogue() {
    if (dialogue == null && !tree.all(Decl.Dialogue.class).isEmpty()) {
      dialogue = new Dialogue(tree.all(Decl.Dialogue.class).get(0), names, evaluator);
    }
    return dialogue;
  }

  /** Whether the dialogue has started by a time up to which the runs are listed. */
  private boolean hasStopped(int time) {
    List<Decl.Horizon> horizon = tree.all(Decl.Horizon.class);
    if (dialogue() != null
        && time < dialogueStart
        && (horizon.isEmpty()
            ? byLength.get(time).stream().allMatch(this::allFinished)
            : time == evaluator.constant(horizon.get(0).end(), Scope.TOP))) {
      dialogueStart = time;
    }
    return time >= dialogueStart;
  }

  private List<Run> talk(int time) {
    List<Run> before = byLength.get(time);
    List<Run> after = new ArrayList<>();
    for (Run run : before) {
      Ticks.attempt(ticks.faults, () -> after.add(dialogue.after(run, time - dialogueStart)));
    }
    raise(time);
    if (before.stream().anyMatch(run -> run.lasts(time))
        && after.stream().noneMatch(run -> run.lasts(time + 1))) {
      throw new Fault(Fault.Kind.IMPOSSIBLE_CONDITION, time);
    }
    return after;
  }

  private List<Run> starts() {
    List<Run> starts = ticks.starts(inits);
    if (starts.isEmpty() && ticks.faults.isEmpty()) {
      throw new Fault(Fault.Kind.NO_START, 0);
    }
    return starts;
  }

  /** One tick later. All the runs have one length. */
  List<Run> grow(List<Run> runs) {
    List<Run> longer = new ArrayList<>();
    for (Run run : runs) {
      longer.addAll(successors(run));
      if (longer.size() > limit) {
        ticks.faults.clear();
        throw new TooManyRuns(limit);
      }
    }
    raise(runs.isEmpty() ? 0 : runs.get(0).length());
    return longer;
  }

  /** A step that clears {@link NaiveModel#ALIVE} is no step, and a run without any has ended. */
  private List<Run> successors(Run run) {
    if (!(names.globals.get(NaiveModel.ALIVE) instanceof Declarations.Cell alive)) {
      return ticks.successors(run);
    }
    List<Run> open =
        ticks.successors(run).stream().filter(next -> (Boolean) next.values[alive.number]).toList();
    return open.isEmpty() ? List.of(run.padded()) : open;
  }

  /** Evaluates the observations and conditions of the last time. */
  void settle(List<Run> runs) {
    for (Run run : runs) {
      for (Agent agent : names.agents) {
        Ticks.attempt(ticks.faults, () -> view(agent, run));
        Ticks.attempt(ticks.faults, () -> move(agent, run));
      }
    }
    if (!ticks.faults.isEmpty()) {
      runs.forEach(ticks::successors); // To learn the other kinds of error at this time.
      raise(runs.isEmpty() ? 0 : runs.get(0).length());
    }
  }

  private void raise(int time) {
    Set<Fault.Kind> kinds = Set.copyOf(ticks.faults);
    ticks.faults.clear();
    if (!kinds.isEmpty()) {
      throw new Fault(kinds, time);
    }
  }

  Ticks.Move move(Agent agent, Run run) {
    return run.length() > dialogueStart
        ? new Ticks.Move(Set.of(), List.of(), Action.END)
        : ticks.move(agent, run);
  }

  boolean allFinished(Run run) {
    return names.agents.stream().allMatch(agent -> move(agent, run).tick() == Action.END);
  }

  /** A number for the agent's view at the last time of the run. Equal views get equal numbers. */
  Integer view(Agent agent, Run run) {
    if (run.views[agent.number] == null) {
      Point at = new Point(run, run.length());
      List<Object> view = new ArrayList<>();
      if (views == Views.CLOCK) {
        view.add(run.length());
      } else if (views == Views.PERFECT_RECALL && run.before != null) {
        view.add(view(agent, run.before));
      }
      view.add(run.places[agent.number].observed());
      agent.variables.forEach(cell -> view.add(at.read(cell)));
      agent.sees.forEach(seen -> view.add(evaluator.value(seen.expression(), seen.scope(), at)));
      view.addAll(run.revealed.getOrDefault(agent, List.of()));
      viewNumbers.putIfAbsent(view, viewNumbers.size());
      run.views[agent.number] = viewNumbers.get(view);
    }
    return run.views[agent.number];
  }
}
