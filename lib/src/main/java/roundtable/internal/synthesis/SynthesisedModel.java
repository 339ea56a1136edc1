package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.synthesis.base.NameUsageIndex;
import roundtable.internal.synthesis.base.SizeParams;
import roundtable.internal.synthesis.base.StatementSite;
import roundtable.internal.synthesis.history.AddedHistory;
import roundtable.internal.synthesis.rewrite.InstrumentedSource;
import roundtable.internal.synthesis.rewrite.OriginalModel;
import roundtable.internal.synthesis.rewrite.StatementProbe;

/**
 * A model with all its predicates in place, checked afresh. It holds nothing of the circuit.
 *
 * @param enabled the optimisations that it is checked with
 */
public record SynthesisedModel(
    OriginalModel original,
    InstrumentedSource source,
    AddedHistory history,
    @Nullable Integer end,
    boolean hasHorizon,
    Set<Optimisation> enabled) {
  /**
   * How the predicates fare with other params.
   *
   * @param failing the statements whose predicates are wrong there
   * @param error the model's error at that size, or empty
   * @param abandoned whether it took too long or too much memory
   */
  public record SizeTrial(
      Map<String, Long> params, List<String> failing, String error, boolean abandoned) {}

  /** Compiles the text anew, and throws unless it is an implementation with the given end. */
  static SynthesisedModel checked(
      OriginalModel original,
      InstrumentedSource source,
      AddedHistory history,
      @Nullable Integer end,
      Set<Optimisation> enabled) {
    Budget.task("checking the synthesised model");
    Session session = original.open(source.text(), Map.of(), enabled);
    if (!Objects.equals(end, session.horizon().end())
        || StatementSite.all(new NameUsageIndex(session.instance().tree())).stream()
            .anyMatch(StatementSite::isOpen)
        || !failing(source, session).isEmpty()) {
      throw new IllegalStateException(
          "Internal error: this synthesised model is wrong.\n" + source.text());
    }
    boolean hasHorizon = session.instance().horizon() != null;
    return new SynthesisedModel(original, source, history, end, hasHorizon, enabled);
  }

  private static List<String> failing(InstrumentedSource source, Session session) {
    return StatementProbe.all(source, session).stream()
        .filter(probe -> !probe.isRight())
        .map(probe -> probe.site().title())
        .distinct()
        .toList();
  }

  public String text() {
    return source.text();
  }

  public boolean isUnchanged() {
    return text().equals(original.tree().text());
  }

  /** Returns the params that make the model a little larger. */
  public List<Map<String, Long>> largerSizes() {
    return SizeParams.larger(SizeParams.of(original.tree()));
  }

  /**
   * Tries the predicates at each size in turn, and stops after a trial that is abandoned.
   *
   * @param limited runs one trial within limits, and gives nothing if it reaches one
   */
  public List<SizeTrial> tryAt(
      List<Map<String, Long>> sizes, Function<Supplier<SizeTrial>, Optional<SizeTrial>> limited) {
    List<SizeTrial> trials = new ArrayList<>();
    for (Map<String, Long> params : sizes) {
      Optional<SizeTrial> trial = limited.apply(() -> trial(params));
      trials.add(trial.orElse(new SizeTrial(params, List.of(), "", true)));
      if (trial.isEmpty()) {
        break;
      }
    }
    return List.copyOf(trials);
  }

  private SizeTrial trial(Map<String, Long> params) {
    Budget.task("trying the predicates with " + params);
    try {
      Session session = original.open(text(), params, enabled);
      return new SizeTrial(params, failing(source, session), "", false);
    } catch (InputError error) {
      return new SizeTrial(params, List.of(), error.problem(), false);
    }
  }
}
