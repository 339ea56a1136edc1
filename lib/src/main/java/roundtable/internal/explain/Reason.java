package roundtable.internal.explain;

import java.util.List;
import roundtable.internal.engine.Point;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Term;
import roundtable.internal.report.document.Phrase;

/** One of the things that together make a formula true or false at a point. */
public sealed interface Reason {
  /** A clause, without a full stop. */
  Phrase clause();

  /** Something that can be read off the run. The formula is given if it is true. */
  record Fact(Phrase clause, String trueFormula) implements Reason {}

  /** What follows is on the other side of an implication or an equivalence. */
  record But() implements Reason {
    @Override
    public Phrase clause() {
      return Phrase.EMPTY;
    }
  }

  /** The run of a point is continued to another, on which the reasons that follow are read. */
  record Continued(Point from, Point to) implements Reason {
    @Override
    public Phrase clause() {
      return Phrase.EMPTY;
    }
  }

  /** One step from a point to a twin that the group cannot tell from it. */
  record Link(List<Agent> group, Point from, Point twin) {}

  /** Knowledge is lacking, because of what holds at the end of a chain of twins. */
  record Ignorance(Phrase clause, List<Link> chain, List<Reason> onTwin) implements Reason {}

  /** The group knows the subject, or its value. */
  record Awareness(Phrase clause, List<Agent> group, Point point, Term subject, Phrase common)
      implements Reason {}
}
