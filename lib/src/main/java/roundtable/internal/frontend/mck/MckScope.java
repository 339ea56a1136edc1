package roundtable.internal.frontend.mck;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.internal.frontend.ImportErrors;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;

/** The variables, parameters and defines of the script or of one agent. */
final class MckScope {
  private final Map<String, Supplier<TypedExpr>> declared = new LinkedHashMap<>();
  private final Map<String, TypedExpr> known = new HashMap<>();
  private final Set<String> open = new HashSet<>();

  /** A define is translated when first needed, so that defines may come in any order. */
  void declare(Expr.Name name, Supplier<TypedExpr> value) {
    ImportErrors.declare(declared, name, value);
  }

  List<String> all() {
    return List.copyOf(declared.keySet());
  }

  @Nullable TypedExpr find(Expr.Name name) {
    TypedExpr value = known.get(name.name());
    Supplier<TypedExpr> source = declared.get(name.name());
    if (value == null && source != null) {
      if (!open.add(name.name())) {
        throw new InputError(name.span(), name.name() + " is defined in terms of itself.");
      }
      value = source.get();
      known.put(name.name(), value);
    }
    return value;
  }
}
