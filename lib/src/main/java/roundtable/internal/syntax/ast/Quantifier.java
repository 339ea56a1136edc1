package roundtable.internal.syntax.ast;

import java.util.Locale;

/** The forms that range over binders. */
public enum Quantifier {
  FORALL,
  EXISTS,
  COUNT,
  PARITY,
  SUM;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
