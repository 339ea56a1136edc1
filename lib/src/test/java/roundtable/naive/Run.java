package roundtable.naive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import roundtable.Fraction;
import roundtable.naive.Declarations.Cell;

/**
 * A run from time 0 to {@link #length()}. Variables have names like {@code said[1]} and {@code
 * C[1].slot}; a value is a {@code Boolean}, a {@code Long} or an enumeration's name.
 */
public final class Run {
  private final List<Cell> cells;
  private final int length;
  private final Run[] history;
  final Run before;
  final Object[] values;
  final Action[] places;
  Fraction probability;

  /** Before its length if the run has ended in a deadlock. Its last state is then repeated. */
  int last;

  /** What was chosen, and what was guessed, in the last tick. */
  List<Choice> choices = List.of();

  List<Ticks.Guess> guesses = List.of();

  /** By agent, the values that the dialogue has revealed so far. */
  Map<Agent, List<Object>> revealed = Map.of();

  /** What each agent assigned with any in the last tick. */
  Map<Agent, List<String>> picks = Map.of();

  /** By agent, filled in when first needed. */
  final Ticks.Move[] moves;

  final Integer[] views;

  Run(List<Cell> cells, Run before, Object[] values, Action[] places) {
    this.cells = cells;
    this.before = before;
    this.length = before == null ? 0 : before.length + 1;
    this.history = before == null ? new Run[1] : Arrays.copyOf(before.history, length + 1);
    this.history[length] = this;
    this.last = length;
    this.values = values;
    this.places = places;
    this.moves = new Ticks.Move[places.length];
    this.views = new Integer[places.length];
  }

  /** This run, which has ended, made to stand among those that are a tick longer. */
  Run padded() {
    Run padded = new Run(cells, this, values, places);
    padded.probability = probability;
    padded.last = last;
    padded.revealed = revealed;
    return padded;
  }

  boolean lasts(int time) {
    return time <= last;
  }

  /** The last time on the run. */
  public int length() {
    return length;
  }

  public Fraction probability() {
    return probability;
  }

  /** The beginning of this run. */
  public Run upTo(int time) {
    if (time < 0 || time > length) {
      throw new IllegalArgumentException("no time " + time + " on a run of length " + length);
    }
    return history[time];
  }

  /** Every variable at a time, in the order of declaration. */
  public Map<String, Object> state(int time) {
    Object[] then = upTo(time).values;
    Map<String, Object> state = new LinkedHashMap<>();
    cells.forEach(cell -> state.put(cell.name, then[cell.number]));
    return state;
  }

  /** Every variable at every time. Two runs share this only if a draw was overwritten. */
  public List<Map<String, Object>> states() {
    return IntStream.rangeClosed(0, length).mapToObj(this::state).toList();
  }

  /** What identifies the last state, whatever led to it. */
  List<Object> key() {
    List<Object> key = new ArrayList<>(Arrays.asList(values));
    key.addAll(Arrays.asList(places));
    return key;
  }

  @Override
  public String toString() {
    return states().toString();
  }
}
