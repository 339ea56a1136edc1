package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.syntax.ast.Stmt;

/**
 * The variables that are added to a model so that its programs can remember, and tell the time.
 * Blocks go by their names, and the environment by the empty one.
 *
 * @param clock the name of a shared counter of ticks, which is declared only if somebody reads it
 * @param end the last value of that counter, as text
 * @param timed the blocks whose predicates read the counter
 */
record Memory(List<Diary> diaries, String clock, String end, Set<String> timed) {
  /**
   * One variable that remembers a signal.
   *
   * @param entry the statement that updates it in a given tick of the program, if any does
   * @param byClock whether it has an element for each time
   */
  record Diary(
      String owner,
      Signal signal,
      String name,
      String declaration,
      String comment,
      Function<Stmt, @Nullable String> entry,
      boolean byClock) {}

  List<Diary> of(String owner) {
    return diaries.stream().filter(diary -> diary.owner().equals(owner)).toList();
  }

  Memory with(List<Diary> others) {
    return new Memory(List.copyOf(others), clock, end, timed);
  }

  Memory withTimed(Set<String> others) {
    return new Memory(diaries, clock, end, Set.copyOf(others));
  }

  boolean seesClock(String owner) {
    return !owner.isEmpty()
        && (timed.contains(owner) || of(owner).stream().anyMatch(Diary::byClock));
  }

  boolean hasClock() {
    return !timed.isEmpty() || diaries.stream().anyMatch(diary -> seesClock(diary.owner()));
  }

  List<String> declarations(String owner) {
    List<String> lines = new ArrayList<>();
    if (seesClock(owner)) {
      lines.add("sees " + clock);
    } else if (owner.isEmpty() && hasClock()) {
      lines.add("var " + clock + ": 0.." + end + " = 0   // the time, for programs to read");
    }
    of(owner).forEach(diary -> lines.add(diary.declaration() + "   // " + diary.comment()));
    return lines;
  }

  /** What comes first in the tick of this statement. */
  List<String> entries(String owner, Stmt tick) {
    return of(owner).stream()
        .map(diary -> diary.entry().apply(tick))
        .filter(Objects::nonNull)
        .toList();
  }

  /** What the environment does last. */
  List<String> eachTick() {
    List<String> lines = new ArrayList<>(entries("", new Stmt.Skip(Exprs.NOWHERE)));
    if (hasClock()) {
      lines.add(clock + " := min(" + clock + " + 1, " + end + ")");
    }
    return lines;
  }

  /** Says what was added. */
  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    for (Diary diary : diaries) {
      blocks.add(
          new Block.Paragraph(
              Phrase.of(
                      "Added to "
                          + (diary.owner().isEmpty() ? "the environment" : diary.owner())
                          + ": ")
                  .code(diary.declaration())
                  .text(" (" + diary.comment() + ").")));
    }
    if (hasClock()) {
      blocks.add(
          new Block.Paragraph(
              Phrase.of("Programs cannot read the time, so the shared variable ")
                  .code(clock)
                  .text(" counts it.")));
    }
    return blocks;
  }
}
