package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import roundtable.Semantics;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Dialect;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Value;
import roundtable.internal.ir.Variable;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** The values of a model's declarations, filled in as the compiler reaches them. */
final class DeclaredValues {
  final SymbolTable names;
  final Semantics semantics;
  final Dialect dialect;
  final Terms terms = new Terms();
  final Map<String, Term> params = new LinkedHashMap<>();
  final Map<String, Variable> shared = new HashMap<>();
  final List<Agent> agents = new ArrayList<>();

  /** The value of each named observation, by agent and name. */
  final Map<Agent, Map<String, Value>> observations = new HashMap<>();

  /** The agents by name, then by indices. A single agent has the empty list of indices. */
  final Map<String, Map<List<Term>, Agent>> families = new HashMap<>();

  /** The time {@code end}, which without a horizon is known only once the programs have run. */
  ToLongFunction<Span> end =
      span -> {
        throw new InputError(
            span,
            "end cannot be used here, since it depends on the programs.",
            "Declare a horizon.");
      };

  DeclaredValues(SymbolTable names, Semantics semantics, Dialect dialect) {
    this.dialect = dialect;
    this.names = names;
    this.semantics = semantics;
  }
}
