package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import roundtable.internal.check.Session;
import roundtable.internal.ir.Scope;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.print.Printer;

/**
 * What an open statement becomes.
 *
 * @param replaced the new text of each part that changes; empty if no run reaches a statement that
 *     has no boolean to replace
 * @param checks statements that go before it, for tests that cannot carry an {@code implements}
 */
record HoleReplacement(List<Replacement> replaced, List<String> checks, List<Rewriter.Test> tests) {
  record Replacement(Expr old, Expr fresh) {}

  /**
   * If the probe is inline, the statement's own {@code implements} covers its value or condition.
   */
  static HoleReplacement of(
      Session session, Probes.Probe probe, List<Case> cases, Rewriter.Source source) {
    Site site = probe.site();
    boolean inline = probe.inline();
    Context context = Context.of(probe.setting());
    Rewriter rewriter = new Rewriter(session, site, source);
    List<Replacement> replaced = new ArrayList<>();
    List<String> checks = new ArrayList<>();
    List<Expr> others = operands(session, site, inline, cases);
    if (cases.isEmpty() && !others.isEmpty()) {
      return new HoleReplacement(List.of(), List.of(), List.of());
    }
    for (Expr operand : others) {
      int first = rewriter.tests.size();
      int reshaped = rewriter.reshaped;
      Expr fresh = rewriter.rewrite(operand, cases, context);
      replaced.add(new Replacement(operand, fresh));
      List<Rewriter.Test> tests = rewriter.tests.subList(first, rewriter.tests.size());
      if (tests.isEmpty() || rewriter.reshaped > reshaped) {
        checks.add(check(Exprs.truth(true), Exprs.binary(Operator.EQUAL, fresh, operand)));
      } else {
        tests.forEach(
            test ->
                checks.add(
                    test.context().enclose().apply(check(test.found().expr(), test.meaning()))));
      }
    }
    if (inline) {
      Expr fresh =
          site.isHole()
              ? rewriter.test(Objects.requireNonNull(site.meaning()), cases, context)
              : rewriter.rewrite(site.subject(), cases, context);
      replaced.add(new Replacement(site.subject(), fresh));
    }
    return new HoleReplacement(replaced, checks, rewriter.tests);
  }

  /** An if with no body takes no time and does nothing, but it can carry a check. */
  static String check(Expr guess, Expr meaning) {
    return "if " + Printer.expression(guess) + " implements " + Printer.expression(meaning) + " {}";
  }

  /** The parts with knowledge in them that the statement's own check would not cover. */
  private static List<Expr> operands(Session session, Site site, boolean inline, List<Case> cases) {
    List<Expr> operands = new ArrayList<>();
    if (site.statement() instanceof Stmt.Assign assign) {
      for (Expr target = assign.target(); !(target instanceof Expr.Name); ) {
        List<Expr> parts = Exprs.parts(target);
        operands.addAll(parts.subList(1, parts.size()));
        target = parts.get(0);
      }
      if (!inline) {
        boolean draws = !cases.isEmpty() && isDraw(session, assign.value(), cases.get(0).scope());
        operands.addAll(draws ? Exprs.parts(assign.value()) : List.of(assign.value()));
      }
    }
    operands.removeIf(operand -> !site.hasKnowledge(operand));
    return operands;
  }

  static boolean isDraw(Session session, Expr value, Scope scope) {
    String builtin = session.instance().elaborator().builtin(value, scope);
    return "any".equals(builtin) || "chance".equals(builtin);
  }
}
