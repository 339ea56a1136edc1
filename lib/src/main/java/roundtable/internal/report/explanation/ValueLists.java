package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.List;
import roundtable.internal.explain.CellGroup;
import roundtable.internal.report.document.Phrase;

/** Writes the values of an array on one short line. */
final class ValueLists {
  /** Longer lists give each stretch of equal values once, and only the first stretches. */
  private static final int SPELT_OUT = 12;

  private ValueLists() {}

  /** Marks the values that are different in the other list. */
  static Phrase marked(CellGroup.Values shown, CellGroup.Values other) {
    List<String> values = shown.texts();
    List<String> others = other.texts();
    List<Phrase> parts = new ArrayList<>();
    for (int i = 0, next = 1; i < values.size(); i = next++) {
      boolean differs = !values.get(i).equals(others.get(i));
      while (values.size() > SPELT_OUT
          && next < values.size()
          && values.get(next).equals(values.get(i))
          && others.get(next).equals(others.get(i))) {
        next++;
      }
      if (parts.size() == SPELT_OUT) {
        parts.add(Phrase.of("… " + (values.size() - i) + " more"));
        break;
      }
      Phrase value = Phrase.of(values.get(i), differs ? Phrase.Style.MARKED : Phrase.Style.PLAIN);
      parts.add(next - i > 1 ? value.text(" ×" + (next - i)) : value);
    }
    Phrase joined = Phrase.join(parts, ", ");
    return shown.list() ? Phrase.of("[").add(joined).text("]") : joined;
  }

  /** A short array of booleans as a string of bits, and anything else as a list. */
  static Phrase compact(CellGroup.Values values) {
    return values.bits() && values.texts().size() <= 2 * SPELT_OUT
        ? Phrase.of(String.join("", values.texts()))
        : marked(values, values);
  }
}
