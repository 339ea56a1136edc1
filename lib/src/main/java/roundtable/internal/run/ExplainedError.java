package roundtable.internal.run;

import roundtable.internal.engine.ModelError;
import roundtable.internal.report.document.PlainText;
import roundtable.internal.report.explanation.RenderedExplanation;
import roundtable.internal.syntax.text.InputError;

/** An error of the model, with the run that reaches it. The message has both. */
public final class ExplainedError extends InputError {
  private static final long serialVersionUID = 1;

  private final transient ModelConfig config;
  private final transient RenderedExplanation run;

  ExplainedError(ModelError error, ModelConfig config, RenderedExplanation run) {
    super(error.span(), error.problem(), error.hint());
    this.config = config;
    this.run = run;
  }

  /** Returns the model that the run is of. An imported formula may have changed its semantics. */
  public ModelConfig config() {
    return config;
  }

  public RenderedExplanation run() {
    return run;
  }

  @Override
  public String getMessage() {
    return super.getMessage() + "\n\n" + PlainText.of(run.blocks(), false);
  }
}
