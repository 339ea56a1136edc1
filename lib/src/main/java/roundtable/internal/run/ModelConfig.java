package roundtable.internal.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.check.Session;
import roundtable.internal.elaborate.CheckHeadings;
import roundtable.internal.elaborate.Compiler;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Dialect;
import roundtable.internal.report.result.ModelRecipe;
import roundtable.internal.report.result.ModelSources;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.extend.Extension;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Spelling;

/**
 * A parsed model with all that decides what the engine builds for it. Equal ones share a session.
 *
 * @param settings the overridden params, with their values as written
 * @param horizon the time {@code end}, if it is set in place of the model's own
 * @param enabled the optimisations in use
 * @param imported what an imported file has beside its translation, which is the tree
 */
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
    Set<String> replaced = CheckHeadings.of(tree).keySet();
    return imported.claims().stream().filter(claim -> !replaced.contains(claim.name())).toList();
  }

  /** Returns the names of all checks, those of an imported file first. */
  public List<String> checkNames() {
    return Stream.concat(
            claims().stream().map(ImportedFormula::name), CheckHeadings.of(tree).keySet().stream())
        .toList();
  }

  public List<String> paramNames() {
    return tree.all(Decl.Param.class).stream().map(Decl.Param::name).toList();
  }

  public ModelRecipe recipe() {
    return new ModelRecipe(origin, settings, semantics, horizon);
  }

  /**
   * Returns the error for a check or a param that the model lacks, with the nearest name or all of
   * them.
   */
  public static InputError noSuch(String kind, String name, List<String> known) {
    String none = kind.equals("check") ? "It has no checks." : "It declares none.";
    String all = known.isEmpty() ? none : "It has " + String.join(", ", known) + ".";
    return new InputError(
        null, "The model has no " + kind + " " + name + ".", Spelling.hint(name, known, all));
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

  /** Returns a copy in which each declaration of the text replaces its namesake, or is added. */
  public ModelConfig extended(Source changes) {
    Tree added = Parser.model(changes);
    // A param that is declared again is meant to have its new value, and likewise the horizon.
    Map<String, String> kept = new HashMap<>(settings);
    added.all(Decl.Param.class).forEach(param -> kept.remove(param.name()));
    return new ModelConfig(
            Extension.apply(tree, added),
            settings,
            semantics,
            added.all(Decl.Horizon.class).isEmpty() ? horizon : null,
            enabled,
            imported,
            origin.extended(changes))
        .withSettings(kept);
  }

  /** Returns a copy with a param overridden, or throws if the model has no such param. */
  public ModelConfig withParam(String param, String value) {
    if (!paramNames().contains(param)) {
      throw noSuch("param", param, paramNames());
    }
    Map<String, String> all = new HashMap<>(settings);
    all.put(param, value);
    return withSettings(all);
  }

  /** Returns a copy with a horizon that the user gave, or throws if that is out of range. */
  public ModelConfig withCheckedHorizon(int time) {
    if (time < 0 || time > Bounds.TICKS) {
      throw new InputError(
          null, "The horizon must be from 0 to " + Bounds.TICKS + ", not " + time + ".");
    }
    return withHorizon(time);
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

  /** Compiles the model, and returns a new session for it. */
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
            imported == null ? Dialect.NATIVE : imported.dialect()),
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
