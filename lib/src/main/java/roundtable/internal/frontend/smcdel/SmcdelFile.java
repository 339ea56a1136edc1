package roundtable.internal.frontend.smcdel;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.Span;

/**
 * A file of SMCDEL as written: a knowledge structure, and queries about it.
 *
 * @param atoms where each is declared, in the order of the text
 * @param agents by name, in the order of the text
 * @param lawRegrouped as for a query
 */
record SmcdelFile(
    Map<Long, Span> atoms,
    SmcdelFormula law,
    List<Span> lawRegrouped,
    Map<String, Observer> agents,
    List<Query> queries,
    List<String> warnings) {
  record Observer(Span span, List<Long> atoms) {}

  /**
   * {@code VALID?}, {@code WHERE?} or {@code TRUE?}.
   *
   * @param lists true for {@code WHERE?}
   * @param state for {@code TRUE?}, the atoms that are true
   * @param regrouped the chains of operators that a reader may group otherwise than SMCDEL does
   */
  record Query(
      Span span,
      boolean lists,
      @Nullable Set<Long> state,
      SmcdelFormula formula,
      List<Span> regrouped) {}
}
