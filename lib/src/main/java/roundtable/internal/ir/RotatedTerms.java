package roundtable.internal.ir;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells which term a proved rotation makes of which, by giving them numbers. */
public final class RotatedTerms {
  private final TermShapes plain;
  private final TermShapes turned;
  private final Map<Term, int[]> known = new HashMap<>();

  public RotatedTerms(Rotation rotation) {
    Map<List<?>, Integer> numbers = new HashMap<>();
    this.plain = new TermShapes(rotation, false, numbers);
    this.turned = new TermShapes(rotation, true, numbers);
  }

  /** The number of a formula; -1 if it does not turn. */
  public int of(Term formula) {
    return numbers(formula)[0];
  }

  /** The number of the formula that is one seat on; -1 if it does not turn. */
  public int ofNext(Term formula) {
    return numbers(formula)[1];
  }

  private int[] numbers(Term formula) {
    return known.computeIfAbsent(
        formula,
        key -> {
          try {
            int[] both = {plain.of(formula), turned.of(formula)};
            return plain.hasMetDraws() ? new int[] {-1, -1} : both;
          } catch (TermShapes.Misfit misfit) {
            return new int[] {-1, -1};
          }
        });
  }
}
