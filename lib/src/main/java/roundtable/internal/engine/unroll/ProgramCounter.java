package roundtable.internal.engine.unroll;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.circuit.Words;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Program;

/** Where one agent is in its program at each time. */
public final class ProgramCounter {
  /** Its place at one time, and the instructions that it may pass from there to its next tick. */
  private record Moment(Word.Cases place, List<Integer> ahead) {}

  private final Program program;
  private final Lowering lowering;
  private final Words words;
  private final IntUnaryOperator stateTime;
  private final List<Moment> moments = new ArrayList<>();

  ProgramCounter(
      Program program,
      Word.Cases start,
      Lowering lowering,
      Words words,
      IntUnaryOperator stateTime) {
    this.stateTime = stateTime;
    this.program = program;
    this.lowering = lowering;
    this.words = words;
    moments.add(moment(start));
  }

  private Moment moment(Word.Cases place) {
    Budget.charge(250);
    Set<Integer> ahead = new LinkedHashSet<>();
    place.guards().keySet().forEach(start -> explore(start.intValue(), ahead));
    return new Moment(place, List.copyOf(ahead));
  }

  private void explore(int place, Set<Integer> ahead) {
    if (ahead.add(place) && action(place) == null) {
      program.successors(place).forEach(next -> explore(next, ahead));
    }
  }

  private @Nullable Action action(int place) {
    return place < program.end() && program.code().get(place) instanceof Program.Tick tick
        ? tick.action()
        : null;
  }

  private boolean stops(int place) {
    return place == program.end() || action(place) != null;
  }

  private int after(int stop) {
    return stop == program.end() ? stop : program.place(stop + 1);
  }

  private Moment at(int time) {
    int stopped = stateTime.applyAsInt(time);
    if (stopped < time) {
      // During a dialogue the agent stays where it is, and passes nothing.
      return new Moment(at(stopped).place(), List.of());
    }
    while (moments.size() <= time) {
      int now = moments.size() - 1;
      Moment last = moments.get(now);
      TreeSet<Integer> next = new TreeSet<>();
      last.ahead().stream().filter(this::stops).forEach(stop -> next.add(after(stop)));
      if (last.ahead().equals(List.of(program.end()))) {
        return last;
      }
      // With one place to go, no condition needs to be evaluated to know it.
      SortedMap<Long, Node> guards = new TreeMap<>();
      for (int place : next) {
        Node guard =
            next.size() == 1 ? Node.TRUE : reaches(now, at -> stops(at) && after(at) == place);
        if (!guard.isFalse()) {
          guards.put((long) place, guard);
        }
      }
      if (guards.size() == 1) {
        guards.replaceAll((place, guard) -> Node.TRUE);
      }
      if (moments.size() == now + 1) {
        moments.add(moment(new Word.Cases(guards)));
      }
    }
    return moments.get(time);
  }

  public Word place(int time) {
    return at(time).place();
  }

  /** The indices of the instructions that it may pass at this time, up to and with its tick. */
  public List<Integer> ahead(int time) {
    return at(time).ahead();
  }

  /** Where it passes the instruction at this time. The end of the program counts as one. */
  public Node passes(int index, int time) {
    return reaches(time, place -> place == index);
  }

  /** Where it takes this action at this time. */
  @SuppressWarnings("ReferenceEquality") // Equal actions at two places are two actions.
  Node takes(@Nullable Action taken, int time) {
    return reaches(time, place -> action(place) == taken);
  }

  Node reaches(int time, IntPredicate wanted) {
    if (ahead(time).stream().noneMatch(wanted::test)) {
      return Node.FALSE;
    }
    Word reached =
        follow(
            time,
            place -> wanted.test(place) || stops(place) ? Lowering.flag(wanted.test(place)) : null);
    return ((Word.Flag) reached).node();
  }

  /** What the function gives for the action that it takes, which is null once it has finished. */
  Word byAction(int time, Function<@Nullable Action, Word> function) {
    return follow(time, place -> stops(place) ? function.apply(action(place)) : null);
  }

  /** Follows the program's own branches, so that what both sides of an if share stays plain. */
  private Word follow(int time, IntFunction<@Nullable Word> outcome) {
    Map<Integer, Word> known = new HashMap<>();
    SortedMap<Long, Node> guards = at(time).place().guards();
    Word result = follow(guards.lastKey().intValue(), time, outcome, known);
    for (Map.Entry<Long, Node> other : guards.headMap(guards.lastKey()).entrySet()) {
      result =
          words.ite(
              other.getValue(), follow(other.getKey().intValue(), time, outcome, known), result);
    }
    return result;
  }

  private Word follow(
      int place, int time, IntFunction<@Nullable Word> outcome, Map<Integer, Word> known) {
    Word result = known.get(place);
    result = result != null ? result : outcome.apply(place);
    if (result == null) {
      List<Integer> next = program.successors(place);
      result = follow(next.get(0), time, outcome, known);
      if (next.size() > 1) {
        Word otherwise = follow(next.get(1), time, outcome, known);
        if (!result.equals(otherwise)) {
          result =
              words.ite(
                  lowering.bit(((Program.Branch) program.code().get(place)).condition(), time),
                  result,
                  otherwise);
        }
      }
    }
    known.put(place, result);
    return result;
  }
}
