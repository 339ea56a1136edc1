package roundtable.internal.synthesis;

import java.util.Arrays;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Sort;

/** The rows on which a number or a symbol has each of its values, to build {@code x in …} from. */
record Values(CandidateTerm reading, Sort sort, NavigableMap<Long, Rows> rows) {
  private static final int MOST = 128;

  /** Null for a column that is not worth listing the values of. */
  static @Nullable Values of(Atoms.Column column) {
    long[] values = column.values();
    long[] seen = Arrays.stream(values).distinct().toArray();
    if (column.reading().cost() > 1
        || column.reading().kind() == CandidateTerm.Kind.FIXED
        || seen.length < 4
        || seen.length > MOST) {
      return null;
    }
    NavigableMap<Long, Rows> rows = new TreeMap<>();
    for (long value : seen) {
      rows.put(value, Rows.of(values.length, row -> values[row] == value));
    }
    return new Values(column.reading(), column.sort(), rows);
  }

  /** That the value is one of those that settle the task as true; null for fewer than two. */
  @Nullable Atom sufficient(Task task) {
    NavigableSet<Long> members = new TreeSet<>();
    rows.forEach(
        (value, those) -> {
          if (task.yes().meets(those, true) && !task.no().meets(those, true)) {
            members.add(value);
          }
        });
    if (members.size() < 2) {
      return null;
    }
    Collection<Rows> span = rows.subMap(members.first(), true, members.last(), true).values();
    int cost = Cost.ATOM + reading.cost();
    if (sort.equals(Sort.NUMBER)
        && span.stream().noneMatch(those -> task.no().meets(those, true))) {
      Rows within = span.stream().reduce(Rows::or).orElseThrow();
      return new Atom(
          reading,
          null,
          null,
          members.first() + ".." + members.last(),
          cost + 2 * Cost.MEMBER,
          within);
    }
    String list =
        members.stream()
            .map(value -> sort.decode(value).toString())
            .collect(Collectors.joining(", ", "{", "}"));
    Rows listed = members.stream().map(rows::get).reduce(Rows::or).orElseThrow();
    return new Atom(reading, null, null, list, cost + members.size() * Cost.MEMBER, listed);
  }
}
