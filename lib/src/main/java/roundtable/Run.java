package roundtable;

import java.util.List;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Explainer;
import roundtable.internal.explain.RenderedExplanation;
import roundtable.internal.report.document.Block;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.Source;

/** One run of a model, from time 0 to {@link #lastTime()}. It displays as its round table. */
public final class Run extends Document {
  private final Model model;
  private final RenderedExplanation.Shown shown;

  Run(Model model, RenderedExplanation.Shown shown) {
    this.model = model;
    this.shown = shown;
  }

  /** Returns the last time that is shown. */
  public int lastTime() {
    return shown.point().time();
  }

  /**
   * Evaluates an expression or a formula on this run, as in {@code value("C[1].slot", 0)}.
   *
   * @return a Boolean, a Long, the name of an enumeration's value, or a List of those for an array
   * @throws IndexOutOfBoundsException if the time is not from 0 to {@link #lastTime()}
   * @throws ModelException if the expression is wrong
   */
  public Object value(String expression, int time) {
    Point point = within(time);
    return model.ask(
        session ->
            new Explainer(session)
                .value(Parser.expression(new Source("expression", expression)), point));
  }

  /**
   * Draws who shares which key with whom, with this run's values at a time.
   *
   * @throws IndexOutOfBoundsException if the time is not from 0 to {@link #lastTime()}
   */
  public Picture keys(int time) {
    return Pictures.keys(model, within(time));
  }

  /** Charts an agent's probabilities for a secret on this run, at time 0 and at its last time. */
  public Belief belief(String agent, String secret) {
    return Pictures.belief(model, agent, secret, at(lastTime()));
  }

  private Point within(int time) {
    if (time < 0 || time > lastTime()) {
      throw new IndexOutOfBoundsException(
          "The run goes from time 0 to " + lastTime() + ", not " + time + ".");
    }
    return at(time);
  }

  Point at(int time) {
    return new Point(new Assignment(shown.point().run().values()), time);
  }

  @Override
  Model subject() {
    return model;
  }

  @Override
  List<Block> blocks() {
    return List.of(shown.table());
  }
}
