package roundtable.internal.elaborate;

import java.util.Objects;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.text.InputError;

/**
 * Tells an expression that an agent can compute from one that only describes it. The rule is that
 * for a program, except that there may be no test of knowledge.
 */
public final class Computability {
  private Computability() {}

  /** Each agent that the question's condition names must be able to compute its body. */
  public static void require(Elaborator elaborator, Question question) {
    Expr body = Objects.requireNonNull(question.body());
    Expr who = Objects.requireNonNull(question.where());
    elaborator
        .domains()
        .forEach(
            question.binders(),
            Scope.TOP,
            scope ->
                elaborator
                    .group(who, scope)
                    .forEach(agent -> require(elaborator, agent, body, scope)));
  }

  /** Throws an error that points at the first part which the agent cannot compute. */
  private static void require(Elaborator elaborator, Agent agent, Expr expr, Scope scope) {
    Term term = elaborator.term(expr, scope);
    Feature[] beyond = {
      Feature.KNOWLEDGE, Feature.FUTURE, Feature.BRANCHING, Feature.TIME, Feature.LABEL
    };
    Visibility visibility = new Visibility(elaborator, agent);
    String hint = "Write it in terms of what " + agent + " sees, and of its own variables.";
    String lead = agent + " cannot compute " + Coercions.quote(expr.span()) + ": ";
    if (term.uses(beyond)) {
      throw new InputError(
          Visibility.locate(elaborator, expr, scope, part -> part.uses(beyond)),
          lead
              + (term.usesKnowledge()
                  ? "it tests knowledge."
                  : "it speaks of the time or of what is to come."),
          hint);
    } else if (!visibility.isSeen(term, cell -> false)) {
      throw new InputError(
          Visibility.locate(
              elaborator, expr, scope, part -> !visibility.isSeen(part, cell -> false)),
          lead
              + "it reads what "
              + agent
              + " does not see"
              + (term.uses(Feature.PAST) ? " or remember." : "."),
          hint);
    }
  }
}
