package roundtable.naive;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.Source;

/**
 * Small, well-formed models from a seed. The checks are tried on the naive evaluator as they are
 * made, so that about half hold and their knowledge is mostly true on some runs and false on
 * others.
 */
public final class RandomModels {
  /** What a model may use. Whether it does is left to chance. */
  public enum Feature {
    /** {@code chance}, {@code Pr} and {@code leak}. */
    PROBABILITIES,
    /** That semantics, with branching time and {@code fair}. */
    OBSERVATIONAL,
    KNOWLEDGE_IN_PROGRAMS,
    DIALOGUES,
    /** Steps that are blocked, as in an imported model, and so runs that end in a deadlock. */
    BLOCKED_STEPS,
    /** Errors of the model that are reached by {@code end}, and errors in a checked formula. */
    ERRORS
  }

  /** The shape of a model. */
  public enum Profile {
    /** Any statement and any type. */
    PROGRAMS,
    /** Announcements under keys that are one-time pads, or nearly. */
    PADS,
    /** Three to five agents that are alike, or nearly, and see totals over all of them. */
    FAMILY
  }

  private RandomModels() {}

  public static RandomModel generate(long seed) {
    return generate(seed, EnumSet.allOf(Feature.class));
  }

  /** Half of the seeds give {@code PROGRAMS}, and a quarter each of the other profiles. */
  public static RandomModel generate(long seed, Set<Feature> features) {
    return generate(seed, features, Profile.values()[Math.max(0, Math.floorMod(seed, 4) - 1)]);
  }

  public static RandomModel generate(long seed, Set<Feature> features, Profile profile) {
    SplittableRandom random = new SplittableRandom(seed);
    int mostRuns = random.nextInt(20) == 0 ? 3000 : profile == Profile.PROGRAMS ? 200 : 520;
    int die = random.nextInt(8);
    Views views =
        die < 2 && features.contains(Feature.OBSERVATIONAL)
            ? Views.OBSERVATIONAL
            : die % 3 == 1 ? Views.CLOCK : Views.PERFECT_RECALL;
    boolean blocks =
        features.contains(Feature.BLOCKED_STEPS)
            && profile == Profile.PROGRAMS
            && random.nextInt(4) == 0;
    while (true) {
      Sketch sketch = new Sketch(random, features, views, profile, blocks);
      switch (profile) {
        case PROGRAMS -> new RandomPrograms(sketch).write();
        case PADS -> new RandomProtocols(sketch).pads();
        case FAMILY -> new RandomProtocols(sketch).family();
      }
      for (int count = views == Views.OBSERVATIONAL && !sketch.errors ? sketch.between(-2, 2) : 0;
          count > 0;
          count--) {
        RandomFormulas formulas =
            new RandomFormulas(sketch, sketch.terms, List.of())
                .allow(true, RandomFormulas.May.LABELS);
        sketch.line(
            sketch.percent(25)
                ? "fair (i in 1..n): " + formulas.bind().bool(1)
                : "fair " + formulas.bool(1));
      }
      if (features.contains(Feature.DIALOGUES)
          && views != Views.OBSERVATIONAL
          && sketch.percent(25)) {
        new RandomDialogues(sketch).write();
      }
      NaiveModel model = new NaiveModel(parse(sketch.text()), views, Map.of(), mostRuns);
      if (new RandomChecks(sketch, model).write()) {
        return new RandomModel(
            seed, profile, views, Printer.model(parse(sketch.text()).declarations()));
      }
    }
  }

  static Tree parse(String text) {
    return Parser.model(new Source("random", text));
  }
}
