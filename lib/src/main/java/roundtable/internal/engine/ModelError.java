package roundtable.internal.engine;

import roundtable.internal.circuit.Assignment;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** An error of the model, with the smallest run that reaches it first. */
public final class ModelError extends InputError {
  private static final long serialVersionUID = 1;

  private final transient Assignment run;
  private final int time;

  public ModelError(Span span, String problem, String hint, Assignment run, int time) {
    super(span, problem, hint);
    this.run = run;
    this.time = time;
  }

  public Assignment run() {
    return run;
  }

  /** The time of the state in which it happens. */
  public int time() {
    return time;
  }
}
