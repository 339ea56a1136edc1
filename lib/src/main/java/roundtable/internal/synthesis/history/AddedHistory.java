package roundtable.internal.synthesis.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Stmt;

/**
 * The variables that are added to a model so that its programs can remember, and tell the time.
 * Blocks go by their names, and the environment by the empty one.
 *
 * @param clock the name of a shared counter of ticks, which is declared only if somebody reads it
 * @param end the last value of that counter, as text
 * @param timed the blocks whose predicates read the counter
 */
public record AddedHistory(
    List<HistoryVariable> variables, String clock, String end, Set<String> timed) {
  /**
   * One variable that remembers a signal.
   *
   * @param entry the statement that updates it in a given tick of the program, if any does
   * @param byClock whether it has an element for each time
   */
  public record HistoryVariable(
      String owner,
      HistorySignal signal,
      String name,
      String declaration,
      String comment,
      Function<Stmt, @Nullable String> entry,
      boolean byClock) {}

  public List<HistoryVariable> of(String owner) {
    return variables.stream().filter(variable -> variable.owner().equals(owner)).toList();
  }

  AddedHistory with(List<HistoryVariable> others) {
    return new AddedHistory(List.copyOf(others), clock, end, timed);
  }

  AddedHistory withTimed(Set<String> others) {
    return new AddedHistory(variables, clock, end, Set.copyOf(others));
  }

  boolean seesClock(String owner) {
    return !owner.isEmpty()
        && (timed.contains(owner) || of(owner).stream().anyMatch(HistoryVariable::byClock));
  }

  /** Returns the part of it that predicates with just these names in them need. */
  public AddedHistory retaining(Set<String> names) {
    return with(variables.stream().filter(variable -> names.contains(variable.name())).toList())
        .withTimed(names.contains(clock) ? timed : Set.of());
  }

  boolean records(String owner, HistorySignal signal) {
    return of(owner).stream().anyMatch(variable -> variable.signal().equals(signal));
  }

  public boolean hasClock() {
    return !timed.isEmpty() || variables.stream().anyMatch(variable -> seesClock(variable.owner()));
  }

  public List<String> declarations(String owner) {
    List<String> lines = new ArrayList<>();
    if (seesClock(owner)) {
      lines.add("sees " + clock);
    } else if (owner.isEmpty() && hasClock()) {
      lines.add("var " + clock + ": 0.." + end + " = 0   // the time, for programs to read");
    }
    of(owner)
        .forEach(variable -> lines.add(variable.declaration() + "   // " + variable.comment()));
    return lines;
  }

  /** Returns the statements that record history at the start of this statement's tick. */
  public List<String> entries(String owner, Stmt tick) {
    return of(owner).stream()
        .map(variable -> variable.entry().apply(tick))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Returns the statements that the environment runs at the end of every tick. */
  public List<String> eachTick() {
    List<String> lines = new ArrayList<>(entries("", new Stmt.Skip(Exprs.NOWHERE)));
    if (hasClock()) {
      lines.add(clock + " := min(" + clock + " + 1, " + end + ")");
    }
    return lines;
  }
}
