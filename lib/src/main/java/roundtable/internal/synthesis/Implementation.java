package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Claims;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.solve.plan.Optimisation;

/** The outcome of synthesis: a model that has been checked, or the test that stands in the way. */
public final class Implementation {
  private static final int SIZES = 2;

  private final Original original;
  private final @Nullable InstrumentedSource draft;
  private final List<Finding> findings;
  private final List<Block> opening;

  private Implementation(
      Original original,
      @Nullable InstrumentedSource draft,
      List<Finding> findings,
      List<Block> opening) {
    this.original = original;
    this.draft = draft;
    this.findings = List.copyOf(findings);
    this.opening = List.copyOf(opening);
  }

  static Implementation impossible(Original original, Finding obstacle) {
    Phrase sentence =
        Phrase.of("✗ There is no predicate", Phrase.Style.BAD).text(" for ").code(obstacle.name());
    String why =
        original.semantics() == Semantics.PERFECT_RECALL
            ? ". Remembering more would not help: it depends on something that is not observed."
            : ". No history is added under the "
                + original.semantics()
                + " semantics, since it would change what is known.";
    return new Implementation(
        original, null, List.of(obstacle), List.of(new Block.Paragraph(sentence.text(why))));
  }

  /** Compiles the text anew, and throws unless it is an implementation. */
  static Implementation checked(
      Original original,
      InstrumentedSource draft,
      List<Finding> findings,
      Memory memory,
      @Nullable Integer end,
      Set<Optimisation> enabled) {
    Budget.task("checking the synthesised model");
    Session session = original.open(draft.text, Map.of(), enabled);
    if (!Objects.equals(end, session.end())
        || Site.all(new NameUsageIndex(session.instance().tree())).stream().anyMatch(Site::isOpen)
        || !failing(session, draft).isEmpty()) {
      throw new IllegalStateException(
          "Internal error: this synthesised model is wrong.\n" + draft.text);
    }
    List<Block> blocks = new ArrayList<>();
    if (draft.text.equals(original.tree().text())) {
      blocks.add(
          new Block.Paragraph(
              Phrase.of("The programs have no hole and no test of knowledge to replace.")));
      return new Implementation(original, draft, findings, blocks);
    }
    String until =
        session.instance().horizon() == null
            ? "still ends at time " + end
            : "behaves the same up to the horizon, time " + end;
    blocks.add(
        new Block.Paragraph(
            Phrase.of(
                    "✓ Found "
                        + findings.size()
                        + (findings.size() == 1 ? " predicate." : " predicates."),
                    Phrase.Style.GOOD)
                .text(
                    " The new model was checked afresh: its programs test no knowledge, every predicate implements its formula, and it "
                        + until
                        + ".")));
    blocks.addAll(memory.blocks());
    return new Implementation(original, draft, findings, blocks);
  }

  private static List<String> failing(Session session, InstrumentedSource draft) {
    return new Probes(draft, session)
        .all.stream()
            .filter(
                probe -> !probe.visits().stream().allMatch(visit -> isRight(session, probe, visit)))
            .map(probe -> probe.site().title())
            .distinct()
            .toList();
  }

  private static boolean isRight(Session session, Probes.Probe probe, Claims.Visit visit) {
    Site site = probe.site();
    Case use = Case.of(session, visit);
    // A guess that tested knowledge must stay the same guess, whether or not that was a right one.
    boolean guessed = probe.inline() && site.meaning() != null && !site.isHole();
    Node meaning = use.safely(session, guessed ? site.subject() : visit.obligation().meaning());
    Node guess = use.safely(session, Objects.requireNonNull(visit.obligation().guess()));
    return !session
        .solver()
        .satisfiable(use.where(session, session.unrolling().circuit().xor(guess, meaning)));
  }

  /** The text of the new model; null if there is none. */
  public @Nullable String text() {
    return draft == null ? null : draft.text;
  }

  public List<Finding> findings() {
    return findings;
  }

  /** The verdict, and the history that was added. */
  public List<Block> opening() {
    return opening;
  }

  /** Settings that make the model a little larger: each of its sizes alone, and all by one. */
  public List<Map<String, Long>> largerSizes() {
    if (draft == null || findings.isEmpty()) {
      return List.of();
    }
    Map<String, Long> sizes = Sizes.of(original.tree());
    Set<Map<String, Long>> trials = new LinkedHashSet<>();
    for (int more = 1; more <= SIZES && !sizes.isEmpty(); more++) {
      Map<String, Long> all = new LinkedHashMap<>(sizes);
      int step = more;
      all.replaceAll((name, value) -> value + step);
      trials.addAll(Sizes.raised(sizes, more));
      if (more == 1) {
        trials.add(Collections.unmodifiableMap(all));
      }
    }
    return List.copyOf(trials);
  }

  /** The statements that were filled, and that are wrong with these params. */
  public List<String> failing(Map<String, Long> params, Set<Optimisation> enabled) {
    InstrumentedSource filled = Objects.requireNonNull(draft);

    Budget.task("trying the predicates with " + params);
    return failing(original.open(filled.text, params, enabled), filled);
  }
}
