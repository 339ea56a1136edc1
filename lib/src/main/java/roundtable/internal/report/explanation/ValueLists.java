package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import roundtable.internal.explain.Values;
import roundtable.internal.report.document.Phrase;

/** Writes the values of an array on one short line, with brackets for each of its indices. */
final class ValueLists {
  /** Longer lists give each stretch of equal values once, and only the first stretches. */
  static final int SPELT_OUT = 12;

  private ValueLists() {}

  /** Marks the values that are different in the other array, which has the same shape. */
  static Phrase marked(Values shown, Values other) {
    return write(shown, other, false);
  }

  /** As {@link #marked}, but a short list of truth values is a string of digits. */
  static Phrase compact(Values shown, Values other) {
    return write(shown, other, true);
  }

  static Phrase compact(Values values) {
    return compact(values, values);
  }

  /** Whether {@link #compact} runs some of its digits together. */
  static boolean hasDigitString(Values values) {
    List<Integer> shape = values.shape();
    return values.bits() && !shape.isEmpty() && shape.get(shape.size() - 1) <= 2 * SPELT_OUT;
  }

  private static Phrase write(Values shown, Values other, boolean compact) {
    if (shown.shape().isEmpty()) {
      boolean differs = !shown.texts().equals(other.texts());
      return Phrase.of(shown.texts().get(0), differs ? Phrase.Style.MARKED : Phrase.Style.PLAIN);
    }
    int length = shown.shape().get(0);
    if (compact && shown.shape().size() == 1 && hasDigitString(shown)) {
      return IntStream.range(0, length)
          .mapToObj(i -> write(shown.part(i), other.part(i), true))
          .reduce(Phrase.EMPTY, Phrase::add);
    }
    List<Phrase> parts = new ArrayList<>();
    for (int i = 0, next = 1; i < length; i = next++) {
      while (length > SPELT_OUT
          && next < length
          && shown.part(next).equals(shown.part(i))
          && other.part(next).equals(other.part(i))) {
        next++;
      }
      if (parts.size() == SPELT_OUT && next < length) {
        parts.add(Phrase.of("… " + (length - i) + " more"));
        break;
      }
      Phrase part = write(shown.part(i), other.part(i), compact);
      parts.add(next - i > 1 ? part.text(" ×" + (next - i)) : part);
    }
    return Phrase.of("[").add(Phrase.join(parts, ", ")).text("]");
  }
}
