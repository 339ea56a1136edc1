package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import roundtable.Semantics;
import roundtable.internal.budget.Budget;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Dialogue;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.DialogueLine;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;

/** Unrolls the loops of a dialogue, and elaborates its lines. */
record DialogueCompiler(Elaborator elaborator, Decl.Dialogue dialogue) {
  /** The number of lines, which is known before any of them is elaborated. */
  int length() {
    int[] length = {0};
    forEachLine(dialogue.lines(), Scope.TOP, (line, scope) -> requireRoom(++length[0], line));
    return length[0];
  }

  private static void requireRoom(int lines, DialogueLine last) {
    Bounds.require(lines, Bounds.TICKS, last.span(), "lines in the dialogue");
  }

  /** Under the observational semantics a dialogue has no meaning, so its lines are left empty. */
  Dialogue compile() {
    boolean meaningless =
        elaborator.declared.semantics == Semantics.OBSERVATIONAL && !elaborator.sampling;
    List<Dialogue.Line> lines = new ArrayList<>();
    forEachLine(
        dialogue.lines(),
        Scope.TOP,
        (line, scope) -> {
          Budget.charge(100);
          requireRoom(lines.size() + 1, line);
          lines.add(
              meaningless
                  ? new Dialogue.Line(line, scope, elaborator.terms.truth(true), List.of(), null)
                  : line instanceof DialogueLine.Reveal reveal
                      ? reveal(reveal, scope)
                      : announce((DialogueLine.Announce) line, scope));
        });
    return new Dialogue(dialogue.span(), List.copyOf(lines));
  }

  private void forEachLine(
      List<DialogueLine> block, Scope scope, BiConsumer<DialogueLine, Scope> visitor) {
    for (DialogueLine line : block) {
      if (line instanceof DialogueLine.For loop) {
        elaborator.domains.forEach(
            loop.binders(), scope, inner -> forEachLine(loop.body(), inner, visitor));
      } else {
        visitor.accept(line, scope);
      }
    }
  }

  private Dialogue.Line announce(DialogueLine.Announce line, Scope scope) {
    Expr speaker = line.speaker();
    Term condition =
        speaker == null
            ? formula(line.formula(), scope)
            : elaborator.coercions.term(
                elaborator.coercions.forAgent(
                    elaborator.value(speaker, scope),
                    speaker.span(),
                    agent -> said(agent, formula(line.formula(), scope.knownBy(agent)))),
                line.span(),
                null);
    return new Dialogue.Line(line, scope, condition, List.of(), null);
  }

  private Term said(Agent speaker, Term fact) {
    return fact.isConstant()
        ? fact
        : elaborator.terms.modal(Modality.KNOWS, List.of(speaker), fact);
  }

  private Term formula(Expr expr, Scope scope) {
    return notAhead(elaborator.bool(expr, scope), expr, scope);
  }

  private Dialogue.Line reveal(DialogueLine.Reveal line, Scope scope) {
    List<Agent.Observation> revealed = new ArrayList<>();
    for (Expr expr : line.values()) {
      Value value = elaborator.value(expr, scope);
      Iterator<String> names =
          elaborator
              .arrays()
              .names(value, Printer.expression(expr, scope.texts()), expr.span())
              .iterator();
      for (Term term : elaborator.arrays().terms(value, expr.span())) {
        Budget.charge(100);
        revealed.add(new Agent.Observation(names.next(), notAhead(term, expr, scope)));
      }
    }
    Expr audience = line.audience();
    return new Dialogue.Line(
        line,
        scope,
        elaborator.terms.truth(true),
        List.copyOf(revealed),
        audience == null ? null : Set.copyOf(elaborator.group(audience, scope)));
  }

  private Term notAhead(Term term, Expr expr, Scope scope) {
    if (term.uses(Feature.FUTURE, Feature.BRANCHING) && !elaborator.sampling) {
      throw new InputError(
          Visibility.locate(
              elaborator, expr, scope, part -> part.is(Feature.FUTURE, Feature.BRANCHING)),
          "A line of a dialogue cannot look ahead, since what is said decides what comes next.",
          "Speak of the present or the past.");
    }
    return term;
  }
}
