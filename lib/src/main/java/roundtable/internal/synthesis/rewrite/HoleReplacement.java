package roundtable.internal.synthesis.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import roundtable.internal.check.Session;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Quantifier;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.synthesis.base.PredicateUse;
import roundtable.internal.synthesis.base.Snippets;
import roundtable.internal.synthesis.base.StatementSite;
import roundtable.internal.synthesis.rewrite.KnowledgeRewriter.KnowledgeTest;

/**
 * What an open statement becomes: one that is a hole, or executes a test of knowledge.
 *
 * @param replaced the new text of each part that changes; empty if no run reaches a statement that
 *     has no boolean to replace
 * @param checks statements that go before it, for tests that cannot carry an {@code implements}
 */
public record HoleReplacement(
    List<Replacement> replaced, List<String> checks, List<KnowledgeTest> tests) {
  record Replacement(Expr old, Expr fresh) {}

  /**
   * Rewrites a probed statement. If the probe is inline, the statement's own {@code implements}
   * covers its value or condition; any other part gets a check in front.
   */
  public static HoleReplacement of(StatementProbe probe, KnowledgeRewriter.PredicateSource source) {
    Session session = probe.session();
    List<PredicateUse> uses =
        probe.visits().stream()
            .map(visit -> PredicateUse.of(session, visit))
            .filter(use -> !use.care().isFalse())
            .toList();
    StatementSite site = probe.site();
    boolean inline = probe.inline();
    TestContext context = TestContext.of(probe.placement());
    KnowledgeRewriter rewriter = new KnowledgeRewriter(session, site, source);
    List<Replacement> replaced = new ArrayList<>();
    List<String> checks = new ArrayList<>();
    List<Expr> others = operands(session, site, inline, uses);
    if (uses.isEmpty() && !others.isEmpty()) {
      return new HoleReplacement(List.of(), List.of(), List.of());
    }
    for (Expr operand : others) {
      int first = rewriter.tests.size();
      int reshaped = rewriter.reshaped;
      Expr fresh = rewriter.rewrite(operand, uses, context);
      replaced.add(new Replacement(operand, fresh));
      List<KnowledgeTest> tests = rewriter.tests.subList(first, rewriter.tests.size());
      if (tests.isEmpty() || rewriter.reshaped > reshaped) {
        checks.add(check(Snippets.truth(true), same(fresh, operand)));
      } else {
        tests.forEach(
            test ->
                checks.add(
                    test.context().enclose().apply(check(test.learnt().expr(), test.meaning()))));
      }
    }
    if (inline) {
      Expr fresh =
          site.isHole()
              ? rewriter.test(Objects.requireNonNull(site.meaning()), uses, context)
              : rewriter.rewrite(site.subject(), uses, context);
      replaced.add(new Replacement(site.subject(), fresh));
    }
    return new HoleReplacement(replaced, checks, rewriter.tests);
  }

  /** Two draws over the same binders are the same if their conditions are. */
  private static Expr same(Expr fresh, Expr old) {
    if (fresh instanceof Expr.AnyOver draw && old instanceof Expr.AnyOver original) {
      return new Expr.Quantified(
          Exprs.NOWHERE,
          Quantifier.FORALL,
          new Binders(draw.binders().binders(), null),
          same(requireNonNull(draw.binders().where()), requireNonNull(original.binders().where())));
    }
    return Exprs.binary(Operator.EQUAL, fresh, old);
  }

  /** An if with no body takes no time and does nothing, but it can carry a check. */
  static String check(Expr guess, Expr meaning) {
    return "if " + Printer.expression(guess) + " implements " + Printer.expression(meaning) + " {}";
  }

  /** The parts with knowledge in them that the statement's own check would not cover. */
  private static List<Expr> operands(
      Session session, StatementSite site, boolean inline, List<PredicateUse> uses) {
    List<Expr> operands = new ArrayList<>();
    if (site.statement() instanceof Stmt.Assign assign) {
      addIndices(assign.target(), operands);
      if (!inline) {
        boolean draws =
            !uses.isEmpty()
                && assign.value() instanceof Expr.Call
                && session.elaborator().isDraw(assign.value(), uses.get(0).scope());
        operands.addAll(draws ? assign.value().children() : List.of(assign.value()));
      }
    }
    operands.removeIf(operand -> !site.hasKnowledge(operand));
    return operands;
  }

  private static void addIndices(Expr target, List<Expr> indices) {
    if (target instanceof Expr.Index index) {
      indices.add(index.index());
      addIndices(index.array(), indices);
    } else {
      target.children().forEach(part -> addIndices(part, indices));
    }
  }
}
