package roundtable.builder;

import java.util.function.Consumer;
import roundtable.internal.syntax.print.Printer;

/** Writes a dialogue, one line for each call. {@link ModelBuilder#dialogue} declares one. */
public final class DialogueBuilder {
  private final ProgramBuilder lines;

  DialogueBuilder(ProgramBuilder lines) {
    this.lines = lines;
  }

  /** {@code announce formula}: a truthful outsider says it to all. */
  public void announce(Bool formula) {
    lines.line("announce " + formula.text());
  }

  /** {@code speaker says formula}. Knowledge that names no agent is the speaker's own. */
  public void says(Agent speaker, Bool formula) {
    lines.line(speaker + " says " + formula.text());
  }

  /** {@code reveal first, ...}: all agents see these values from now on. */
  public void reveal(Term<?> first, Term<?>... more) {
    lines.line("reveal " + Printer.list(Term.exprs(first, more)));
  }

  /** {@code reveal first, ... to audience}: only they see them, and all know that they do. */
  public void revealTo(Group audience, Term<?> first, Term<?>... more) {
    lines.line("reveal " + Printer.list(Term.exprs(first, more)) + " to " + audience);
  }

  /** {@code for binder { body }}. The body makes further calls on this builder. */
  public <T extends Term<T>> void forEach(Binder<T> binder, Consumer<T> body) {
    lines.forEach(binder, body);
  }
}
