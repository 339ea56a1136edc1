package roundtable.internal.report.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import roundtable.Semantics;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.synthesis.Implementation;
import roundtable.internal.synthesis.SynthesisedModel;
import roundtable.internal.synthesis.SynthesisedModel.SizeTrial;

/** Puts the outcome of synthesis, and the trials at larger sizes, into words and tables. */
public final class SynthesisBlocks {
  private SynthesisBlocks() {}

  /** Returns the verdict, the added history, and each predicate, given here in the same order. */
  public static List<Block> opening(Implementation outcome, List<PredicateBlocks> predicates) {
    SynthesisedModel model = outcome.model();
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        new Block.Paragraph(model == null ? failure(outcome) : success(model, predicates.size())));
    blocks.addAll(model == null ? List.of() : PredicateBlocks.history(model.history()));
    for (int i = 0; i < predicates.size(); i++) {
      if (model != null) {
        blocks.add(new Block.Heading(Phrase.of(outcome.predicates().get(i).name())));
      }
      blocks.addAll(predicates.get(i).blocks());
    }
    return List.copyOf(blocks);
  }

  private static Phrase failure(Implementation outcome) {
    String why =
        outcome.semantics() == Semantics.PERFECT_RECALL
            ? ". Remembering more would not help: it depends on something that is not observed."
            : ". No history is added under the %s semantics, since it would change what is known."
                .formatted(outcome.semantics());
    String name = outcome.predicates().get(0).name();
    return Phrase.of("✗ There is no predicate", Phrase.Style.BAD)
        .text(" for ")
        .code(name)
        .text(why);
  }

  private static Phrase success(SynthesisedModel model, int count) {
    if (model.isUnchanged()) {
      return Phrase.of("The programs have no hole and no test of knowledge to replace.");
    }
    String checked =
        " The new model was checked afresh: its programs test no knowledge, every predicate implements its formula, and it ";
    String until =
        model.hasHorizon() ? "behaves the same up to the horizon, time " : "still ends at time ";
    String total = count + (count == 1 ? " predicate." : " predicates.");
    return Phrase.of("✓ Found " + total, Phrase.Style.GOOD)
        .text(checked + until + model.end() + ".");
  }

  /** Returns the table of the trials, if there are any, and the new model's text. */
  public static List<Block> closing(List<SizeTrial> trials, String text) {
    Block model = new Block.Folded("The synthesised model", List.of(new Block.Code(text.strip())));
    List<List<Phrase>> rows =
        trials.stream().map(trial -> List.of(Phrase.of(params(trial)), outcome(trial))).toList();
    return rows.isEmpty()
        ? List.of(model)
        : List.of(
            new Block.Heading(Phrase.of("At larger sizes")),
            Block.Table.plain(List.of("params", "predicates"), rows),
            model);
  }

  /** Returns a trial's row of the table as one line. */
  public static String line(SizeTrial trial) {
    return params(trial) + ": " + outcome(trial);
  }

  /** Says why a trial has no verdict; empty if it has one. */
  public static String problem(SizeTrial trial) {
    return trial.abandoned() ? "too much work, so no larger size was tried" : trial.error();
  }

  private static String params(SizeTrial trial) {
    return trial.params().entrySet().stream()
        .map(param -> param.getKey() + " = " + param.getValue())
        .collect(Collectors.joining(", "));
  }

  private static Phrase outcome(SizeTrial trial) {
    if (!trial.failing().isEmpty()) {
      return Phrase.of("✗ wrong: ", Phrase.Style.BAD)
          .add(Phrase.join(trial.failing().stream().map(Phrase.EMPTY::code).toList(), ", "));
    }
    String problem = problem(trial);
    return problem.isEmpty()
        ? Phrase.of("✓ all hold", Phrase.Style.GOOD)
        : Phrase.of("– " + problem);
  }
}
