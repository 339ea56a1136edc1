package roundtable.internal.circuit;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;

/**
 * Sparse Gaussian elimination modulo any number. Rows are combined by Euclid's algorithm, so the
 * modulus need not be prime. Whatever values satisfy the rows of earlier pivots, the next can be
 * met.
 */
public final class ModularEchelon {
  /** The lead is the factor of the pivot, and divides the modulus. */
  private record Row(long lead, LinearForm form) {}

  private final long modulus;
  private final Predicate<Choice> isUnknown;
  private final NavigableMap<Choice, Row> rows = new TreeMap<>();

  public ModularEchelon(long modulus, Predicate<Choice> isUnknown) {
    this.modulus = modulus;
    this.isUnknown = isUnknown;
  }

  /** The latest unknown, so that the earlier ones are free to take preferred values. */
  private @Nullable Choice pivot(LinearForm form) {
    Choice last = null;
    for (Word word : form.factors().keySet()) {
      if (word instanceof Word.Chosen chosen
          && isUnknown.test(chosen.choice())
          && (last == null || chosen.choice().compareTo(last) > 0)) {
        last = chosen.choice();
      }
    }
    return last;
  }

  private static long factor(LinearForm form, Choice choice) {
    return form.factors().getOrDefault(new Word.Chosen(choice, 0), 0L);
  }

  /** Adds a row, and returns what it newly says without any unknown; that may be just 0. */
  public LinearForm add(LinearForm form) {
    LinearForm left = form;
    for (Choice pivot; (pivot = pivot(left)) != null; ) {
      Budget.poll();
      Row kept = rows.getOrDefault(pivot, new Row(modulus, LinearForm.constant(modulus, 0)));
      Row next = new Row(factor(left, pivot), left);
      while (next.lead != 0) {
        long quotient = kept.lead / next.lead;
        Row rest = new Row(kept.lead % next.lead, kept.form.plus(next.form, -quotient));
        kept = next;
        next = rest;
      }
      rows.put(pivot, kept);
      left = next.form;
    }
    return left;
  }

  /** The form less a sum of rows, if that leaves no unknown; otherwise null. */
  public @Nullable LinearForm reduce(LinearForm form) {
    LinearForm left = form;
    for (Choice pivot; (pivot = pivot(left)) != null; ) {
      Budget.poll();
      Row row = rows.get(pivot);
      if (row == null || factor(left, pivot) % row.lead != 0) {
        return null;
      }
      left = left.plus(row.form, -factor(left, pivot) / row.lead);
    }
    return left;
  }

  /** Makes every row 0. A pivot keeps its value if it can, and otherwise gets its smallest. */
  public void solve(Map<Choice.Rank, Long> values) {
    Assignment others = new Assignment(values);
    rows.forEach(
        (pivot, row) -> {
          long value =
              row.form.value(
                  word ->
                      word instanceof Word.Chosen chosen
                          ? values.getOrDefault(chosen.choice().rank(), 0L)
                          : others.value(word));
          if (value != 0) {
            values.put(
                pivot.rank(),
                Math.floorMod(others.value(pivot) - value / row.lead, modulus / row.lead));
          }
        });
  }
}
