package roundtable.internal.circuit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Sparse Gaussian elimination over GF(2). A row is the XOR of its terms. */
public final class Echelon {
  /** The unknowns, the last of which is the pivot, and the terms that are only carried along. */
  public record Row(List<Node> unknowns, List<Node> rest) {}

  private final Comparator<Node> order;
  private final Predicate<Node> isUnknown;
  private final NavigableMap<Node, Row> rows;

  public Echelon(Comparator<Node> order, Predicate<Node> isUnknown) {
    this.order = order;
    this.isUnknown = isUnknown;
    this.rows = new TreeMap<>(order);
  }

  /** Adds a row. If its unknowns cancel against earlier rows, returns the terms that are left. */
  public @Nullable List<Node> add(List<Node> terms) {
    Row row = reduce(terms);
    if (row.unknowns().isEmpty()) {
      return row.rest();
    }
    rows.put(row.unknowns().get(row.unknowns().size() - 1), row);
    return null;
  }

  /** Whether the unknowns of these terms are a sum of rows. */
  public boolean spans(List<Node> terms) {
    return reduce(terms).unknowns().isEmpty();
  }

  private Row reduce(List<Node> terms) {
    TreeSet<Node> unknowns = new TreeSet<>(order);
    List<Node> rest = new ArrayList<>();
    for (Node term : terms) {
      (isUnknown.test(term) ? unknowns : rest).add(term);
    }
    Row pivot;
    while (!unknowns.isEmpty() && (pivot = rows.get(unknowns.last())) != null) {
      for (Node unknown : pivot.unknowns()) {
        if (!unknowns.remove(unknown)) {
          unknowns.add(unknown);
        }
      }
      rest.addAll(pivot.rest());
    }
    return new Row(List.copyOf(unknowns), Circuit.oddOnes(rest));
  }

  /** By pivot, ascending, so that each needs only unknowns before its own. */
  public List<Row> rows() {
    return List.copyOf(rows.values());
  }
}
