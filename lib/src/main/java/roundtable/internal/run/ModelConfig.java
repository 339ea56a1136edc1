package roundtable.internal.run;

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
import roundtable.Semantics;
import roundtable.internal.check.Session;
import roundtable.internal.elaborate.Compiler;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.ir.Dialect;
import roundtable.internal.report.result.ModelSources;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;

/** All that decides what the engine builds for a model. Equal setups can share that work. */
public record ModelConfig(
    Tree tree,
    Map<String, String> settings,
    Semantics semantics,
    @Nullable Integer horizon,
    Set<Optimisation> enabled,
    @Nullable ImportedModel imported,
    ModelSources origin) {
  public static ModelConfig of(Tree tree, ModelSources origin) {
    return new ModelConfig(
        tree, Map.of(), Semantics.PERFECT_RECALL, null, configured(), null, origin);
  }

  public static ModelConfig of(ImportedModel imported, ModelSources origin) {
    Semantics semantics = imported.semantics();
    return new ModelConfig(
        imported.tree(), Map.of(), semantics, null, configured(), imported, origin);
  }

  /** The formulas of an imported file, but for any that an extension has replaced. */
  public List<ImportedFormula> claims() {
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
        throw new InputError(
            null, "roundtable.disable names " + name + ", which is not one of " + enabled + ".");
      }
    }
    return enabled;
  }

  public ModelConfig withTree(Tree other) {
    return new ModelConfig(
        other, settings, semantics, horizon, enabled, imported, origin.replaced(other.text()));
  }

  public ModelConfig extended(Tree merged, Source changes) {
    return new ModelConfig(
        merged, settings, semantics, horizon, enabled, imported, origin.extended(changes));
  }

  public ModelConfig withSettings(Map<String, String> other) {
    return new ModelConfig(
        tree,
        Collections.unmodifiableMap(new TreeMap<>(other)),
        semantics,
        horizon,
        enabled,
        imported,
        origin);
  }

  public ModelConfig under(Semantics other) {
    return new ModelConfig(tree, settings, other, horizon, enabled, imported, origin);
  }

  public ModelConfig withHorizon(@Nullable Integer other) {
    return new ModelConfig(tree, settings, semantics, other, enabled, imported, origin);
  }

  public ModelConfig withOnly(Set<Optimisation> other) {
    return new ModelConfig(tree, settings, semantics, horizon, other, imported, origin);
  }

  public Session open() {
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
  boolean isSame(ModelConfig other) {
    return tree == other.tree && options().equals(other.options());
  }

  private List<?> options() {
    return Arrays.asList(settings, semantics, horizon, enabled);
  }
}
