package roundtable.internal.frontend.mck;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.frontend.ImportErrors;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;

/** The types and shared variables of a script. */
final class MckGlobals {
  final Translation translation;
  final MckScope names = new MckScope();
  final Set<String> symbols = new LinkedHashSet<>();

  /** By their names in the translation. */
  final Map<String, Translation.Variable> variables = new LinkedHashMap<>();

  private final Map<String, ValueType> types = new HashMap<>(Map.of("Bool", ValueType.BOOL));

  MckGlobals(Translation translation, MckScript script) {
    this.translation = translation;
    script.agents.forEach(agent -> translation.names().agent(agent.name().name()));
    script.globals.variables().forEach(variable -> nameOf(variable.name()));
    script.globals.defines().forEach(define -> nameOf(define.name()));
    for (MckScript.Type declared : script.types) {
      ValueType type = declared.type();
      if (type instanceof ValueType.Enumeration listed) {
        symbols.addAll(listed.values());
        type =
            translation.enumeration(
                declared.name().span(), declared.name().name(), listed.values());
      }
      ImportErrors.declare(types, declared.name(), type);
    }
    for (MckScript.Variable declared : script.globals.variables()) {
      Expr.Name read = new Expr.Name(declared.name().span(), nameOf(declared.name()));
      Translation.Variable variable =
          new Translation.Variable(read, type(declared.type()), declared.sizes());
      names.declare(declared.name(), () -> TypedExpr.of(variable));
      variables.put(read.name(), variable);
    }
  }

  String nameOf(Expr.Name global) {
    return translation.names().of("global", global.name());
  }

  ValueType type(Expr.Name name) {
    return ImportErrors.lookUp(types, name, "type");
  }

  /** Declares a define in a scope. It becomes a top-level def of the given name. */
  void define(MckScope scope, MckTypeChecker checker, MckScript.Define define, String name) {
    scope.declare(
        define.name(),
        () -> {
          TypedExpr value = checker.value(define.body());
          if (!value.isSymbol()) {
            translation.add(new Decl.Def(define.name().span(), name, List.of(), value.expr()));
          }
          return value.type() == null || value.variable() != null
              ? value
              : TypedExpr.of(new Expr.Name(define.name().span(), name), value.type());
        });
  }
}
