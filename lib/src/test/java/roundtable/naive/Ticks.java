package roundtable.naive;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.Fraction;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.naive.Choice.Phase;
import roundtable.naive.Choice.Site;
import roundtable.naive.Declarations.Cell;

/** How runs start, and how one run grows by a tick. */
final class Ticks {
  /** A statement with {@code implements} was reached, and its guess had this value. */
  record Guess(Action action, boolean value, Map<Cell, Object> writes) {}

  /** An agent's way from its place to its next tick, which is {@code END} if it has finished. */
  record Move(Set<String> labels, List<Guess> guesses, Action tick) {}

  private static final Move UNDER_WAY = new Move(Set.of(), List.of(), null);

  private final Declarations names;
  private final Evaluator evaluator;
  private final RightSides sides;
  private final int limit;

  /** The kinds of error met so far. A run that meets one has no successor. */
  final Set<Fault.Kind> faults = EnumSet.noneOf(Fault.Kind.class);

  Ticks(Declarations names, Evaluator evaluator, int limit) {
    this.names = names;
    this.evaluator = evaluator;
    this.sides = new RightSides(names, evaluator);
    this.limit = limit;
  }

  List<Run> starts(List<Decl.Init> inits) {
    Action[] places = names.agents.stream().map(agent -> agent.start).toArray(Action[]::new);
    List<Run> starts = new ArrayList<>();
    Dice.everyWay(
        limit,
        dice -> {
          Run run = new Run(names.cells, null, new Object[names.cells.size()], places);
          Point at = new Point(run, 0);
          Set<Fault.Kind> met = EnumSet.noneOf(Fault.Kind.class);
          for (List<Cell> variable : names.variables) {
            start(variable, at, dice, met);
          }
          List<Boolean> verdicts = new ArrayList<>();
          for (Decl.Init init : inits) {
            attempt(met, () -> verdicts.add(evaluator.truth(init.condition(), Scope.TOP, at)));
          }
          if (!verdicts.contains(false)) {
            faults.addAll(met);
            run.probability = dice.probability;
            run.choices = dice.choices;
            if (met.isEmpty()) {
              starts.add(run);
            }
          }
        });
    Fraction total = Runs.probability(starts);
    starts.forEach(run -> run.probability = run.probability.dividedBy(total));
    return starts;
  }

  private void start(List<Cell> variable, Point at, Dice dice, Set<Fault.Kind> met) {
    Cell first = variable.get(0);
    Site site =
        new Site(first.declaration.fresh() ? Phase.FRESH : Phase.INITIAL, 0, first.number, 0);
    attempt(
        met,
        () -> {
          List<Object> values =
              sides.values(variable, first.declaration.initial(), first.scope, at, site, dice);
          variable.forEach(
              cell -> at.run().values[cell.number] = values.get(cell.number - first.number));
        });
  }

  /** Returns whether the code ran to its end. */
  static boolean attempt(Set<Fault.Kind> met, Runnable code) {
    try {
      code.run();
      return true;
    } catch (Fault fault) {
      met.addAll(fault.kinds());
      return false;
    } catch (Point.Undefined afterAnEarlierFault) {
      if (met.isEmpty()) {
        throw new IllegalArgumentException(
            "an initial value reads a later variable", afterAnEarlierFault);
      }
      return false;
    }
  }

  /** What an agent does at the last time of a run. */
  Move move(Agent agent, Run run) {
    if (UNDER_WAY.equals(run.moves[agent.number])) {
      throw new IllegalArgumentException("the way of " + agent + " depends on itself");
    }
    if (run.moves[agent.number] == null) {
      run.moves[agent.number] = UNDER_WAY;
      Move move = null;
      try {
        move = walk(run.places[agent.number], new Point(run, run.length()));
      } finally {
        run.moves[agent.number] = move;
      }
    }
    return run.moves[agent.number];
  }

  private Move walk(Action place, Point at) {
    Set<String> labels = new HashSet<>();
    List<Guess> guesses = new ArrayList<>();
    Set<Action> passed = new HashSet<>();
    Action action = place;
    while (action != Action.END && !takesTick(action.statement)) {
      if (!passed.add(action)) {
        throw new IllegalArgumentException("a loop takes no tick");
      }
      if (action.statement instanceof Stmt.Label label) {
        labels.add(label.name());
      }
      action = pass(action, at, guesses);
    }
    return new Move(labels, guesses, action);
  }

  private static boolean takesTick(Stmt s) {
    return s instanceof Stmt.Assign || s instanceof Stmt.Skip || s instanceof Stmt.Step;
  }

  /** Where a statement that writes nothing leads. */
  private Action pass(Action action, Point at, List<Guess> guesses) {
    if (action.statement instanceof Stmt.Show show) {
      evaluator.value(show.value(), action.scope, at); // It may be an error.
    }
    Expr condition =
        action.statement instanceof Stmt.If choice
            ? choice.condition()
            : action.statement instanceof Stmt.While loop ? loop.condition() : null;
    if (condition == null) {
      return action.next;
    }
    boolean value = evaluator.truth(filled(condition, action), action.scope, at);
    note(action, value, at, guesses);
    return value ? action.inside : action.next;
  }

  private static Expr filled(Expr guess, Action action) {
    return guess instanceof Expr.Hole ? Declarations.meaning(action.statement) : guess;
  }

  private static void note(Action action, Object value, Point at, List<Guess> guesses) {
    if (action.check != null) {
      guesses.add(new Guess(action, (Boolean) value, Map.copyOf(at.writes())));
    }
  }

  /** Every way in which a run goes on for one tick. */
  List<Run> successors(Run run) {
    List<Run> successors = new ArrayList<>();
    Dice.everyWay(limit, dice -> attempt(faults, () -> tick(run, dice, successors)));
    return successors;
  }

  private void tick(Run run, Dice dice, List<Run> successors) {
    Point now = new Point(run, run.length());
    Map<Cell, Object> writes = new HashMap<>();
    List<Guess> guesses = new ArrayList<>();
    Action[] places = new Action[names.agents.size()];
    boolean sound = true;
    for (Agent agent : names.agents) {
      Point own = now.with(new HashMap<>());
      sound &=
          attempt(
              faults,
              () -> {
                Action tick = move(agent, run).tick;
                places[agent.number] = tick == Action.END ? tick : tick.next;
                perform(tick, own, dice, guesses);
              });
      for (Map.Entry<Cell, Object> write : own.writes().entrySet()) {
        if (writes.put(write.getKey(), write.getValue()) != null) {
          faults.add(Fault.Kind.TWO_WRITERS);
          sound = false;
        }
      }
    }
    if (sound) {
      performAll(names.environment, now.with(writes), dice, guesses);
      Dice.everyWay(
          limit, fresh -> successors.add(successor(run, writes, places, guesses, dice, fresh)));
    }
  }

  private Run successor(
      Run run,
      Map<Cell, Object> writes,
      Action[] places,
      List<Guess> guesses,
      Dice dice,
      Dice fresh) {
    Run next = new Run(names.cells, run, run.values.clone(), places);
    writes.forEach((cell, value) -> next.values[cell.number] = value);
    for (Cell cell : names.cells) {
      if (cell.declaration.fresh()) {
        Site site = new Site(Phase.FRESH, next.length(), cell.number, 0);
        next.values[cell.number] =
            sides.values(List.of(cell), null, cell.scope, Point.NOWHERE, site, fresh).get(0);
      }
    }
    next.probability = run.probability.times(dice.probability).times(fresh.probability);
    next.choices = fresh.choices;
    next.choices.addAll(dice.choices);
    next.guesses = guesses;
    next.picks = dice.picks;
    return next;
  }

  private void performAll(Action first, Point at, Dice dice, List<Guess> guesses) {
    for (Action action = first; action != Action.END; ) {
      perform(action, at, dice, guesses);
      action = pass(action, at, guesses);
    }
  }

  private void perform(Action action, Point at, Dice dice, List<Guess> guesses) {
    if (action.statement instanceof Stmt.Step) {
      performAll(action.inside, at, dice, guesses);
    } else if (action.statement instanceof Stmt.Assign assign) {
      List<Cell> cells =
          Declarations.Table.leaves(evaluator.locate(assign.target(), action.scope, at)).stream()
              .map(Cell.class::cast)
              .toList();
      Site site = new Site(Phase.DRAWN, at.time(), action.number, 0);
      int drawn = dice.choices.size();
      List<Object> values =
          sides.values(cells, filled(assign.value(), action), action.scope, at, site, dice);
      note(action, values.get(0), at, guesses);
      for (int i = 0; i < cells.size(); i++) {
        at.writes().put(cells.get(i), values.get(i));
        if (dice.choices.size() > drawn
            && !assign.value().calls(Builtin.CHANCE)
            && !assign.value().calls(Builtin.SHUFFLE)) {
          dice.picks
              .computeIfAbsent(action.scope.agent(), agent -> new ArrayList<>())
              .add(cells.get(i).name + " := " + values.get(i));
        }
      }
    }
  }
}
