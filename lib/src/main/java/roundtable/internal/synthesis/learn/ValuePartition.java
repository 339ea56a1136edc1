package roundtable.internal.synthesis.learn;

import java.util.Arrays;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Sort;
import roundtable.internal.synthesis.base.PredicateCost;

/** The rows on which a number or a symbol has each of its values, to build {@code x in …} from. */
record ValuePartition(CandidateTerm candidate, Sort sort, NavigableMap<Long, RowSet> rows) {
  private static final int MOST = 128;

  /** Returns null for a column whose values are not worth listing. */
  static @Nullable ValuePartition of(AtomEnumerator.Column column) {
    long[] values = column.values();
    long[] seen = Arrays.stream(values).distinct().toArray();
    if (column.candidate().cost() > 1
        || column.candidate().kind() == CandidateTerm.Kind.FIXED
        || seen.length < 4
        || seen.length > MOST) {
      return null;
    }
    NavigableMap<Long, RowSet> rows = new TreeMap<>();
    for (long value : seen) {
      rows.put(value, RowSet.of(values.length, row -> values[row] == value));
    }
    return new ValuePartition(column.candidate(), column.sort(), rows);
  }

  /** Returns an atom that lists the values found only on true rows; null for fewer than two. */
  @Nullable Atom sufficient(SeparationProblem problem) {
    NavigableSet<Long> members = new TreeSet<>();
    rows.forEach(
        (value, those) -> {
          if (problem.yes().meets(those, true) && !problem.no().meets(those, true)) {
            members.add(value);
          }
        });
    if (members.size() < 2) {
      return null;
    }
    Collection<RowSet> span = rows.subMap(members.first(), true, members.last(), true).values();
    if (sort.equals(Sort.NUMBER)
        && span.stream().noneMatch(those -> problem.no().meets(those, true))) {
      return membership(members.first() + ".." + members.last(), 2, span.stream());
    }
    String list =
        members.stream()
            .map(value -> sort.decode(value).toString())
            .collect(Collectors.joining(", ", "{", "}"));
    return membership(list, members.size(), members.stream().map(rows::get));
  }

  private Atom membership(String set, int written, Stream<RowSet> parts) {
    int cost = PredicateCost.ATOM + candidate.cost() + written * PredicateCost.MEMBER;
    return new Atom(candidate, null, null, set, cost, parts.reduce(RowSet::or).orElseThrow());
  }
}
