package roundtable.internal.report.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Focus;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Value;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.report.explanation.ExplanationLayout;
import roundtable.internal.report.explanation.RenderedExplanation;
import roundtable.internal.synthesis.PredicateResult;
import roundtable.internal.synthesis.base.Obstacle;
import roundtable.internal.synthesis.base.PredicateUse;
import roundtable.internal.synthesis.history.AddedHistory;
import roundtable.internal.synthesis.learn.DecisionTable;

/**
 * A predicate with its decision table, or the obstacle to one, in words and tables.
 *
 * @param obstacle the two runs, if the agent's variables cannot express the formula
 */
public record PredicateBlocks(@Nullable RenderedExplanation obstacle, List<Block> blocks) {
  public static PredicateBlocks of(PredicateResult result) {
    RenderedExplanation obstacle = result.obstacle() == null ? null : explain(result.obstacle());
    List<Block> blocks = new ArrayList<>(obstacle == null ? List.of() : obstacle.blocks());
    if (result.history() != null) {
      blocks.add(
          new Block.Paragraph(
              Phrase.of("It can be expressed once history is added.", Phrase.Style.STRONG)));
      blocks.addAll(history(result.history()));
    }
    PredicateResult.Definition definition = result.definition();
    if (definition != null) {
      String guard = definition.guard();
      Phrase where = guard == null ? Phrase.EMPTY : Phrase.of("Where ").code(guard).text(", ");
      String is = definition.reached() ? " is" : " is never evaluated, so it may as well be";
      blocks.add(new Block.Paragraph(where.code(result.meaning()).text(is)));
      blocks.add(new Block.Code(definition.text()));
      if (definition.table() != null) {
        blocks.add(table(definition.table()));
      }
    }
    return new PredicateBlocks(obstacle, List.copyOf(blocks));
  }

  private static Block table(DecisionTable table) {
    List<Phrase> header = new ArrayList<>(table.tests().stream().map(Phrase.EMPTY::code).toList());
    header.add(Phrase.of("result"));
    List<Block.Row> rows = new ArrayList<>();
    for (DecisionTable.Row row : table.rows()) {
      List<Phrase> cells = new ArrayList<>();
      for (Boolean yes : row.answers()) {
        cells.add(
            yes == null ? Phrase.of("any", Phrase.Style.MUTED) : Phrase.of(yes ? "yes" : "no"));
      }
      cells.add(Phrase.of(String.valueOf(row.result()), Phrase.Style.STRONG));
      rows.add(new Block.Row(cells, false, false, ""));
    }
    return new Block.Table(Phrase.EMPTY, header, rows, Set.of(header.size() - 1), false, List.of());
  }

  /** Says which variables were added to the model. */
  static List<Block> history(AddedHistory history) {
    List<Block> blocks = new ArrayList<>();
    for (AddedHistory.HistoryVariable variable : history.variables()) {
      String owner = variable.owner().isEmpty() ? "the environment" : variable.owner();
      Phrase added = Phrase.of("Added to " + owner + ": ").code(variable.declaration());
      blocks.add(new Block.Paragraph(added.text(" (" + variable.comment() + ").")));
    }
    if (history.hasClock()) {
      Phrase why = Phrase.of("Programs cannot read the time, so the shared variable ");
      blocks.add(new Block.Paragraph(why.code(history.clock()).text(" counts it.")));
    }
    return blocks;
  }

  /** Says that the agent's variables cannot express the formula, and draws the two runs. */
  static RenderedExplanation explain(Obstacle obstacle) {
    PredicateUse yes = obstacle.yes().use();
    PredicateUse no = obstacle.no().use();
    Phrase sentence =
        Phrase.of("The variables of " + who(yes) + " cannot express ")
            .code(obstacle.formula())
            .text(
                yes.equals(no)
                    ? ". For " + describe(yes) + " these two runs agree on all of them"
                    : ". They have the same values for %s on the first run as for %s on the second"
                        .formatted(describe(yes), describe(no)))
            .text(", yet it is true on the first and false on the second.");
    Point first = obstacle.yes().point();
    Point second = obstacle.no().point();
    Focus focus =
        new Focus()
            .add(yes.term(obstacle.meaning()), first)
            .add(no.term(obstacle.meaning()), second);
    List<Agent> group =
        Stream.ofNullable(yes.agent()).filter(agent -> Objects.equals(agent, no.agent())).toList();
    return ExplanationLayout.beside(yes.session(), sentence, first, second, focus, group);
  }

  /** Names a use, as in "C[1] (s = 2) at time 7". The agent's own indices are not repeated. */
  static String describe(PredicateUse use) {
    Map<String, Value> indices = use.agent() == null ? Map.of() : use.agent().scope().bindings();
    String binding =
        use.scope().bindings().entrySet().stream()
            .filter(entry -> !entry.getValue().equals(indices.get(entry.getKey())))
            .map(entry -> entry.getKey() + " = " + entry.getValue())
            .collect(Collectors.joining(", "));
    return who(use) + (binding.isEmpty() ? "" : " (" + binding + ")") + " at time " + use.time();
  }

  private static String who(PredicateUse use) {
    return Objects.toString(use.agent(), "the environment");
  }
}
