package roundtable;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.elaborate.Compiler;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.ir.Dialect;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.Source;

/** All that decides what the engine builds for a model. Equal setups can share that work. */
record Setup(
    Tree tree,
    Map<String, String> settings,
    Semantics semantics,
    @Nullable Integer horizon,
    Set<Optimisation> enabled,
    @Nullable ImportedModel imported,
    Origin origin) {
  static Setup of(Tree tree, Origin origin) {
    return new Setup(tree, Map.of(), Semantics.PERFECT_RECALL, null, configured(), null, origin);
  }

  static Setup of(ImportedModel imported, Origin origin) {
    Semantics semantics = imported.semantics();
    return new Setup(imported.tree(), Map.of(), semantics, null, configured(), imported, origin);
  }

  /** The formulas of an imported file, but for any that an extension has replaced. */
  List<ImportedFormula> claims() {
    if (imported == null) {
      return List.of();
    }
    Set<String> replaced = Compiler.checks(tree).keySet();
    return imported.claims().stream().filter(claim -> !replaced.contains(claim.name())).toList();
  }

  /** All optimisations, but for those that the property {@code roundtable.disable} lists. */
  private static Set<Optimisation> configured() {
    Set<Optimisation> enabled = EnumSet.allOf(Optimisation.class);
    for (String name : System.getProperty("roundtable.disable", "").split(",", -1)) {
      String constant = name.strip().toUpperCase(Locale.ROOT).replace('-', '_');
      if (!constant.isEmpty()
          && !enabled.removeIf(optimisation -> optimisation.name().equals(constant))) {
        throw new ModelException(
            "roundtable.disable names " + name + ", which is not one of " + enabled + ".");
      }
    }
    return enabled;
  }

  Setup withTree(Tree other) {
    return new Setup(
        other, settings, semantics, horizon, enabled, imported, origin.replaced(other.text()));
  }

  Setup extended(Tree merged, Source changes) {
    return new Setup(
        merged, settings, semantics, horizon, enabled, imported, origin.extended(changes));
  }

  Setup withSettings(Map<String, String> other) {
    return new Setup(
        tree,
        Collections.unmodifiableMap(new TreeMap<>(other)),
        semantics,
        horizon,
        enabled,
        imported,
        origin);
  }

  Setup under(Semantics other) {
    return new Setup(tree, settings, other, horizon, enabled, imported, origin);
  }

  Setup withHorizon(@Nullable Integer other) {
    return new Setup(tree, settings, semantics, other, enabled, imported, origin);
  }

  Setup withOnly(Set<Optimisation> other) {
    return new Setup(tree, settings, semantics, horizon, other, imported, origin);
  }

  Session open() {
    Map<String, Expr> values = new LinkedHashMap<>();
    settings.forEach(
        (name, value) ->
            values.put(name, Parser.expression(new Source("the value of " + name, value))));
    return new Session(
        Compiler.compile(
            tree,
            values,
            semantics,
            horizon,
            imported == null ? Dialect.NATIVE : new Dialect(true, imported.alive())),
        enabled);
  }

  /** Trees are compared by identity: they can be too deep to walk on the caller's stack. */
  @SuppressWarnings("ReferenceEquality")
  boolean isSame(Setup other) {
    return tree == other.tree && options().equals(other.options());
  }

  private List<?> options() {
    return Arrays.asList(settings, semantics, horizon, enabled);
  }
}
