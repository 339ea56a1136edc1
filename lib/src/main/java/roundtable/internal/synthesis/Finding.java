package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.explain.RenderedExplanation;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.print.Printer;

/**
 * The predicate for one formula, or why there is none. It holds nothing of the circuit.
 *
 * @param name what the formula is assigned to or tested by
 * @param guard the condition under which the formula is evaluated, if there is one
 * @param blocks the predicate and its decision table, or the obstacle
 */
public record Finding(
    String name,
    String meaning,
    @Nullable String guard,
    @Nullable String predicate,
    @Nullable RenderedExplanation obstacle,
    List<Block> blocks) {

  static Finding of(Session session, String name, Rewriter.Test test) {
    Found found = test.found();
    List<Case> cases = test.cases();
    Expr condition = test.context().guard();
    String guard = condition instanceof Expr.Truth ? null : Printer.expression(condition);
    Phrase where = guard == null ? Phrase.EMPTY : Phrase.of("Where ").code(guard).text(", ");
    List<Block> blocks = new ArrayList<>();
    String text = Printer.expression(test.meaning());
    boolean reached = cases.stream().anyMatch(use -> session.solver().satisfiable(use.care()));
    blocks.add(
        new Block.Paragraph(
            where.code(text).text(reached ? " is" : " is never evaluated, so it may as well be")));
    blocks.add(new Block.Code(found.text()));
    blocks.addAll(DecisionTable.of(session, found, cases));
    return new Finding(name, text, guard, found.text(), null, List.copyOf(blocks));
  }

  static Finding of(String name, Expr meaning, RenderedExplanation obstacle) {
    return new Finding(name, Printer.expression(meaning), null, null, obstacle, obstacle.blocks());
  }
}
