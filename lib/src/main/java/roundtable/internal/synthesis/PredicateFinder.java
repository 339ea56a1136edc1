package roundtable.internal.synthesis;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.synthesis.base.AgentPerspective;
import roundtable.internal.synthesis.base.Inexpressible;
import roundtable.internal.synthesis.base.NameUsageIndex;
import roundtable.internal.synthesis.base.Obstacle;
import roundtable.internal.synthesis.base.Placement;
import roundtable.internal.synthesis.base.PredicateUse;
import roundtable.internal.synthesis.history.AddedHistory;
import roundtable.internal.synthesis.history.HistoryVariableSelector;
import roundtable.internal.synthesis.learn.CegisLoop;
import roundtable.internal.synthesis.learn.CegisLoop.Effort;
import roundtable.internal.synthesis.learn.LearntPredicate;
import roundtable.internal.synthesis.rewrite.Instrumenter;
import roundtable.internal.synthesis.rewrite.KnowledgeRewriter.KnowledgeTest;
import roundtable.internal.synthesis.rewrite.OriginalModel;
import roundtable.internal.synthesis.rewrite.TestContext;

/** Finds the predicate for a formula that a question gives, outside any program. */
public final class PredicateFinder {
  private PredicateFinder() {}

  /** Under perfect recall, history is added if the agent's variables are not enough. */
  public static PredicateResult find(OriginalModel original, Question question) {
    Expr formula = question.body();
    if (formula == null) {
      throw new InputError(
          null, "There is no formula to find a predicate for.", "Write: at end: K(agent, φ)");
    }
    String name = Printer.expression(formula);
    Session session = original.open(original.tree().text(), Map.of());
    NameUsageIndex usage = new NameUsageIndex(original.tree());
    AddedHistory history = HistoryVariableSelector.empty(session, usage);
    Obstacle obstacle = null;
    while (true) {
      Budget.task("finding a predicate for " + name);

      AgentPerspective perspective =
          AgentPerspective.of(
              session,
              new NameUsageIndex(session.instance().tree()),
              question.binders(),
              formula,
              AgentPerspective.uses(session, question));
      if (perspective == null) {
        throw new InputError(
            formula.span(),
            "This is not about what one agent knows, so it has no predicate over one agent's variables.",
            "Write K(agent, φ). For a group, K(agent, CK(group, φ)).");
      }
      List<PredicateUse> uses = PredicateUse.allWanting(perspective.uses(), formula);
      Placement placement = perspective.placement();
      try {
        LearntPredicate learnt = new CegisLoop(placement, Effort.FULL).learn(uses, formula);
        KnowledgeTest test = new KnowledgeTest(formula, learnt, uses, TestContext.of(placement));
        return PredicateResult.of(name, test).after(obstacle, history);
      } catch (Inexpressible failure) {
        obstacle = obstacle != null ? obstacle : failure.obstacleTo(formula);
        String owner = Objects.requireNonNull(placement.owner()).name();
        Decl.Agent block =
            original.tree().all(Decl.Agent.class).stream()
                .filter(agent -> agent.name().equals(owner))
                .findFirst()
                .orElseThrow();
        Placement inBlock = new Placement(usage, block, List.of(), Map.of());
        HistoryVariableSelector selector = new HistoryVariableSelector(session, inBlock, history);
        AddedHistory extended =
            session.horizon().end() == null ? null : selector.extended(failure, uses);
        if (extended == null) {
          return PredicateResult.of(name, obstacle);
        }
        history = extended;
        Instrumenter instrumenter =
            new Instrumenter(original.tree(), history, List.of(), site -> true, Map.of());
        session = original.open(instrumenter.edit().text(), Map.of());
      }
    }
  }
}
