package roundtable.internal.elaborate;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.parse.Habits;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Expands defs, once for each list of arguments and, if the body says K(φ), for each caller. */
final class DefExpander {
  private final Elaborator elaborator;
  private final IdentityHashMap<Decl.Def, Map<List<Object>, Value>> expansions =
      new IdentityHashMap<>();
  private boolean usedKnower;

  DefExpander(Elaborator elaborator) {
    this.elaborator = elaborator;
  }

  static Scope bind(Decl.Def def, @Nullable Agent owner, List<Value> arguments, Scope caller) {
    Scope scope = owner != null ? owner.scope() : Scope.TOP.knownBy(caller.knower());
    for (int i = 0; i < arguments.size(); i++) {
      scope = scope.with(def.parameters().get(i), arguments.get(i));
    }
    return scope;
  }

  /** The agent that K(φ) speaks of, noting that the def being expanded depends on its caller. */
  @Nullable Agent knower(Scope scope) {
    usedKnower = true;
    return scope.knower();
  }

  Value expand(Decl.Def def, @Nullable Agent owner, List<Value> arguments, Span use, Scope caller) {
    int count = def.parameters().size();
    if (arguments.size() != count) {
      throw new InputError(
          use,
          def.name()
              + " takes "
              + count
              + (count == 1 ? " argument" : " arguments")
              + ", not "
              + arguments.size()
              + ".",
          count == 0
              ? null
              : Habits.hint(Habits.Symptom.NOT_AN_ARRAY, use)
                  .orElse(
                      "It is " + def.name() + "(" + String.join(", ", def.parameters()) + ")."));
    }
    Map<List<Object>, Value> known = expansions.computeIfAbsent(def, key -> new HashMap<>());
    List<Object> forAnyCaller = List.of(owner == null ? "" : owner, arguments);
    Value value = known.get(forAnyCaller);
    if (value != null) {
      return value;
    }
    Agent knower = caller.knower();
    List<Object> forThisCaller = List.of(knower == null ? "" : knower, arguments, "");
    value = owner == null ? known.get(forThisCaller) : null;
    if (value != null) {
      usedKnower = true;
      return value;
    }
    boolean before = usedKnower;
    usedKnower = false;
    long ends = elaborator.builtins.usesOfEnd;
    value =
        elaborator.guarded(
            def,
            def.name(),
            use,
            () -> elaborator.value(def.body(), bind(def, owner, arguments, caller)));
    usedKnower &= owner == null;
    if (ends == elaborator.builtins.usesOfEnd) {
      known.put(usedKnower ? forThisCaller : forAnyCaller, value);
    }
    usedKnower |= before;
    return value;
  }
}
