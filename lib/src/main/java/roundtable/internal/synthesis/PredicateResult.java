package roundtable.internal.synthesis;

import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Node;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.synthesis.base.Obstacle;
import roundtable.internal.synthesis.history.AddedHistory;
import roundtable.internal.synthesis.learn.DecisionTable;
import roundtable.internal.synthesis.rewrite.KnowledgeRewriter.KnowledgeTest;

/**
 * The predicate for one formula, or why there is none. If it has both a definition and an obstacle,
 * the definition reads history that the model does not keep.
 *
 * @param name what the formula is assigned to or tested by
 * @param history what had to be added to overcome the obstacle
 */
public record PredicateResult(
    String name,
    String meaning,
    @Nullable Definition definition,
    @Nullable Obstacle obstacle,
    @Nullable AddedHistory history) {
  /**
   * A predicate in the modelling language.
   *
   * @param guard the condition under which the formula is evaluated, if there is one
   * @param reached whether any run evaluates the formula
   */
  public record Definition(
      String text, @Nullable String guard, boolean reached, @Nullable DecisionTable table) {}

  static PredicateResult of(String name, KnowledgeTest test) {
    Expr guard = test.context().guard();
    Definition definition =
        new Definition(
            test.learnt().text(),
            guard instanceof Expr.Truth ? null : Printer.expression(guard),
            test.uses().stream().anyMatch(use -> use.allows(Node.TRUE)),
            DecisionTable.of(test.learnt(), test.uses()));
    return new PredicateResult(name, Printer.expression(test.meaning()), definition, null, null);
  }

  static PredicateResult of(String name, Obstacle obstacle) {
    return new PredicateResult(name, obstacle.formula(), null, obstacle, null);
  }

  PredicateResult after(@Nullable Obstacle overcome, AddedHistory added) {
    return overcome == null
        ? this
        : new PredicateResult(name, meaning, definition, overcome, added);
  }
}
