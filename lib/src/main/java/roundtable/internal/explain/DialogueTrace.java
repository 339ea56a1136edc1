package roundtable.internal.explain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.circuit.Words;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Dialogue;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Variable;
import roundtable.internal.solve.Tuples;

/**
 * What each line of a dialogue does to the possible worlds. A world is a value for each variable,
 * and it is left as long as some run with those values is.
 */
public final class DialogueTrace {
  /** Worlds with more bits than this are not counted, since that could cost more than the check. */
  private static final int MOST_BITS = 64;

  /** The bound if no program has run, so that the variables are little more than free choices. */
  private static final int MOST_BITS_AT_START = 400;

  /** Of more worlds than this, none is named. */
  private static final int MOST_LISTED = 5000;

  private final Session session;
  private final int start;
  private final List<CellGroup> variables = new ArrayList<>();
  private final List<Word> words = new ArrayList<>();
  private final List<List<Node>> digits = new ArrayList<>();
  private final Map<Node, Tuples> worlds = new HashMap<>();

  /** The model must have a dialogue. */
  public DialogueTrace(Session session) {
    this.session = session;
    this.start = session.horizon().dialogueStart();
    Influence influence = new Influence(session.instance(), new Focus(), List.of());
    List<CellGroup> open =
        CellGroup.of(
            session.instance(),
            variable -> variable.startsOpen() || (start > 0 && influence.varies(variable)));
    long bits = open.stream().mapToLong(group -> (long) group.cells().size() * bits(group)).sum();
    if (bits <= (start == 0 ? MOST_BITS_AT_START : MOST_BITS)) {
      variables.addAll(open);
      Unrolling unrolling = session.unrolling();
      open.forEach(group -> group.cells().forEach(cell -> words.add(unrolling.cell(cell, start))));
      words.forEach(word -> digits.add(unrolling.words().digits(word)));
    }
  }

  private static int bits(CellGroup group) {
    Type type = group.variable().type();
    return Long.SIZE - Long.numberOfLeadingZeros(type.high() - type.low());
  }

  /** The time at which the first line is read. */
  public int start() {
    return start;
  }

  public List<Dialogue.Line> lines() {
    return Objects.requireNonNull(session.instance().dialogue()).lines();
  }

  /** The variables that can differ between worlds; none if the worlds cannot be counted. */
  public List<String> variables() {
    return variables.stream().map(CellGroup::name).toList();
  }

  private Tuples worlds(int time) {
    return worlds.computeIfAbsent(
        session.runs().possible(time),
        runs -> session.solver().tuples(digits.stream().flatMap(List::stream).toList(), runs));
  }

  /** The number of worlds that are left at a time. */
  public BigInteger count(int time) {
    return worlds(time).count();
  }

  /** The worlds that are left at a time, sorted; null if there are too many to list. */
  public @Nullable List<List<Values>> left(int time) {
    NavigableSet<long[]> left = listed(time);
    return left == null ? null : left.stream().map(this::values).toList();
  }

  /** The worlds that are left at a time and not at the next; null if there are too many to tell. */
  public @Nullable List<List<Values>> ruledOut(int time) {
    NavigableSet<long[]> before = listed(time);
    if (before == null) {
      return null;
    }
    Objects.requireNonNull(listed(time + 1)).forEach(before::remove);
    return before.stream().map(this::values).toList();
  }

  private @Nullable NavigableSet<long[]> listed(int time) {
    if (count(time).compareTo(BigInteger.valueOf(MOST_LISTED)) > 0) {
      return null;
    }
    NavigableSet<long[]> listed = new TreeSet<>(Arrays::compare);
    worlds(time)
        .forEach(
            bits -> {
              long[] world = new long[words.size()];
              for (int i = 0, at = 0; i < world.length; at += digits.get(i++).size()) {
                world[i] = Words.decode(words.get(i), bits.subList(at, at + digits.get(i).size()));
              }
              listed.add(world);
            });
    return listed;
  }

  private List<Values> values(long[] world) {
    List<Values> values = new ArrayList<>();
    int next = 0;
    for (CellGroup group : variables) {
      List<String> texts = new ArrayList<>();
      for (Cell cell : group.cells()) {
        texts.add(cell.variable().type().sort().brief(world[next++]));
      }
      Variable variable = group.variable();
      values.add(new Values(texts, group.shape(), variable.type().sort().equals(Sort.BOOL)));
    }
    return values;
  }
}
