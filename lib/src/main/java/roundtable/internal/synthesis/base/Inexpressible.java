package roundtable.internal.synthesis.base;

import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.Point;
import roundtable.internal.solve.Observer;
import roundtable.internal.syntax.ast.Expr;

/** Thrown when two points agree on all that the agent can read, and yet need different answers. */
public final class Inexpressible extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A run, in one use of the predicate. */
  public record Witness(PredicateUse use, Assignment run) {
    public Point point() {
      return new Point(run, use.time());
    }
  }

  public final transient Witness yes;
  public final transient Witness no;

  public Inexpressible(Witness yes, Witness no) {
    super(null, null, false, false);
    this.yes = yes;
    this.no = no;
  }

  /** Throws unless what can be read in this use decides its truth. */
  public static void throwIfUndecided(PredicateUse use, Observer observer) {
    Session session = use.session();
    Node undecided = use.undecided(observer);
    if (session.solver().satisfiable(undecided)) {
      Assignment run = session.witnesses().smallest(undecided, use.time());
      throw new Inexpressible(
          new Witness(use, run), new Witness(use, observer.twin(run, use.truth().not())));
    }
  }

  public Obstacle obstacleTo(Expr formula) {
    return new Obstacle(formula, yes, no);
  }
}
