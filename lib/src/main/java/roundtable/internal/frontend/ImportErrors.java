package roundtable.internal.frontend;

import java.util.Collection;
import java.util.Map;
import roundtable.internal.budget.Budget;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;
import roundtable.internal.syntax.text.Spelling;

/** The errors in names and types that all readers report in the same words. */
public final class ImportErrors {
  private ImportErrors() {}

  public static InputError unknown(Expr.Name name, String problem, Collection<String> known) {
    return new InputError(
        name.span(),
        problem,
        Spelling.closest(name.name(), known)
            .map(close -> "Did you mean " + close + "?")
            .orElse(null));
  }

  /** The entry under a name, or the error that there is no such {@code kind}. */
  public static <T> T lookUp(Map<String, T> declared, Expr.Name name, String kind) {
    Budget.charge(ImportSizes.EXPRESSION);
    T found = declared.get(name.name());
    if (found == null) {
      throw unknown(name, "There is no " + kind + " " + name.name() + ".", declared.keySet());
    }
    return found;
  }

  public static <T> void declare(Map<String, T> declared, Expr.Name name, T value) {
    Budget.charge(ImportSizes.NAME);
    if (declared.putIfAbsent(name.name(), value) != null) {
      throw new InputError(name.span(), name.name() + " is declared twice.");
    }
  }

  public static InputError mismatch(Span span, String wanted, ValueType found) {
    return new InputError(
        span, "Expected " + wanted + ", but this is " + found.description() + ".");
  }
}
