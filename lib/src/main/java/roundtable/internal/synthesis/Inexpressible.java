package roundtable.internal.synthesis;

import java.util.List;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Explainer;
import roundtable.internal.explain.RenderedExplanation;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.solve.Observer;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.print.Printer;

/** Two points agree on all that the agent can read, and yet need different answers. */
final class Inexpressible extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A run, in one case. */
  record Witness(Case use, Assignment run) {
    Point point() {
      return new Point(run, use.time());
    }
  }

  final transient Witness yes;
  final transient Witness no;

  Inexpressible(Witness yes, Witness no) {
    super(null, null, false, false);
    this.yes = yes;
    this.no = no;
  }

  /** Throws unless what can be read in this case decides its truth. */
  static void refute(Session session, Case use, Observer observer) {
    Node undecided = use.undecided(session, observer);
    if (session.solver().satisfiable(undecided)) {
      Assignment run = session.runs().smallest(undecided, use.time());
      throw new Inexpressible(
          new Witness(use, run), new Witness(use, observer.twin(run, use.truth().not())));
    }
  }

  /** Says so of a formula, and shows the two runs. */
  RenderedExplanation account(Session session, Expr formula) {
    boolean together = yes.use().equals(no.use());
    Phrase sentence =
        Phrase.of("The variables of " + yes.use().who() + " cannot express ")
            .code(Printer.expression(formula))
            .text(
                together
                    ? ". For " + yes.use().describe() + " these two runs agree on all of them"
                    : ". They have the same values for "
                        + yes.use().describe()
                        + " on the first run as for "
                        + no.use().describe()
                        + " on the second")
            .text(", yet it is true on the first and false on the second.");
    return new Explainer(session).show(sentence, List.of(yes.point(), no.point()));
  }
}
