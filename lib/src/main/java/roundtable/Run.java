package roundtable;

import java.util.List;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Explainer;
import roundtable.internal.explain.picture.Beliefs;
import roundtable.internal.explain.picture.Seating;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.explanation.RenderedExplanation;
import roundtable.internal.report.picture.SeatingPicture;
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
   * Returns whether a formula is true on this run, where {@link #value} would give a Boolean.
   *
   * @throws IllegalArgumentException if its value is of another kind
   */
  public boolean holds(String formula, int time) {
    return typed(formula, time, Boolean.class, "a truth value");
  }

  /**
   * Returns the value of an integer expression, where {@link #value} would give a Long.
   *
   * @throws IllegalArgumentException if its value is of another kind
   */
  public long integer(String expression, int time) {
    return typed(expression, time, Long.class, "an integer");
  }

  /**
   * Returns the name of the enumeration's value that an expression has, as {@link #value} would.
   *
   * @throws IllegalArgumentException if its value is of another kind
   */
  public String symbol(String expression, int time) {
    return typed(expression, time, String.class, "the value of an enumeration");
  }

  private <T> T typed(String expression, int time, Class<T> kind, String wanted) {
    Object value = value(expression, time);
    // A constant that is no Long, such as 3/4, comes as text, but is not a symbol.
    boolean numeral = value instanceof String text && "-0123456789".indexOf(text.charAt(0)) >= 0;
    if (numeral || !kind.isInstance(value)) {
      throw new IllegalArgumentException(
          expression + " is " + value + " at time " + time + ", which is not " + wanted + ".");
    }
    return kind.cast(value);
  }

  /**
   * Draws who shares which key with whom, with this run's values at a time.
   *
   * @throws IndexOutOfBoundsException if the time is not from 0 to {@link #lastTime()}
   */
  public Picture keys(int time) {
    Point point = within(time);
    return model.ask(session -> new Picture(model, SeatingPicture.of(Seating.of(session, point))));
  }

  /** Charts an agent's probabilities for a secret on this run, at time 0 and at its last time. */
  public Belief belief(String agent, String secret) {
    return model.ask(
        session -> new Belief(model, Beliefs.of(session, agent, secret, at(lastTime()))));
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

  /** A run is part of an answer, which says what it is about. */
  @Override
  List<Block> framed(List<Block> content) {
    return content;
  }

  @Override
  Model subject() {
    return model;
  }

  @Override
  List<Block> blocks() {
    return shown.table();
  }
}
