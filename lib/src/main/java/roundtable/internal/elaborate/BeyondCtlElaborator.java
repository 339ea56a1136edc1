package roundtable.internal.elaborate;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import roundtable.Semantics;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Elaborates one path quantifier, coalition or obligation. */
final class BeyondCtlElaborator {
  /** The name, as in MCMAS, of the def that says where an agent breaks its rules. */
  private static final String RED_STATES = "RedStates";

  private final Elaborator elaborator;
  private final Terms terms;
  private final Builtin builtin;
  private final Expr.Call call;
  private final Scope scope;
  private final Map<Term, Term> endless = new HashMap<>();

  BeyondCtlElaborator(Elaborator elaborator, Builtin builtin, Expr.Call call, Scope scope) {
    this.elaborator = elaborator;
    this.terms = elaborator.terms;
    this.builtin = builtin;
    this.call = call;
    this.scope = scope;
    BuiltinElaborator.requireArity(builtin, call);
  }

  /** It is asked last, so that a mistake in the formula is an error under any semantics. */
  private Term observational(Term term) {
    if (elaborator.declared.semantics != Semantics.OBSERVATIONAL) {
      throw new Unsupported(
          call.callee().span(),
          builtin.form() + " needs the observational semantics.",
          "Check it under observational.");
    }
    return term;
  }

  private Term ofState(Expr expr) {
    return elaborator.builtins.ofState(elaborator.bool(expr, scope), expr);
  }

  /**
   * A formula without X, G, F or U is just read in the state, even if no endless path starts there.
   */
  Term quantified(boolean all) {
    Term formula = elaborator.bool(call.lastArgument(), scope);
    Term path = elaborator.builtins.ofState(onEndlessPath(formula), call.lastArgument());
    if (!formula.uses(Feature.FUTURE)) {
      return observational(formula);
    }
    Term some = terms.modal(Modality.SOME_PATH, List.of(), all ? terms.not(path) : path);
    return observational(all ? terms.not(some) : some);
  }

  /** Replaces the operators that stop at {@code end} by those that do not. */
  private Term onEndlessPath(Term term) {
    if (!term.uses(Feature.FUTURE)) {
      return term;
    }
    Term done = endless.get(term);
    if (done == null) {
      List<Term> operands = term.arguments().stream().map(this::onEndlessPath).toList();
      if (term instanceof Term.Next next) {
        done = later(next.ticks, operands.get(0));
      } else if (term.op() == Op.UNTIL) {
        done = terms.modal(Modality.PATH_UNTIL, List.of(), operands.get(0), operands.get(1));
      } else {
        done = terms.rebuild(term, operands);
      }
      endless.put(term, done);
    }
    return done;
  }

  private Term later(int ticks, Term formula) {
    if (!formula.sort().equals(Sort.BOOL)) {
      throw new Unsupported(
          call.lastArgument().span(),
          "Inside A and E, X applies to formulas only.",
          "Write X(x == 1) for X(x) == 1.");
    }
    Term later = formula;
    for (int i = 0; i < ticks; i++) {
      later = terms.modal(Modality.PATH_NEXT, List.of(), later);
    }
    return later;
  }

  Term coalition() {
    List<Agent> group =
        elaborator.group(call.arguments().get(0), scope).stream()
            .sorted(Comparator.comparingInt(Agent::index))
            .toList();
    Builtin operator = elaborator.builtin(call.lastArgument(), scope);
    if (!(call.lastArgument() instanceof Expr.Call aim)
        || operator == null
        || operator.kind() != Builtin.Kind.FUTURE
        || aim.arguments().size() != (operator == Builtin.U ? 2 : 1)) {
      throw new InputError(
          call.lastArgument().span(),
          "After <<…>> comes X(φ), G(φ), F(φ) or U(φ, ψ).",
          "For example: <<Ann, Bob>> F(won). For two steps, write <<Ann>> X(<<Ann>> X(won)).");
    }
    BuiltinElaborator.refuseCondition(aim);
    Term first = operator == Builtin.U ? ofState(aim.arguments().get(0)) : terms.truth(true);
    Term goal = ofState(aim.lastArgument());
    return observational(
        operator == Builtin.X || operator == Builtin.G
            ? terms.modal(
                operator == Builtin.X ? Modality.FORCE_NEXT : Modality.FORCE_ALWAYS, group, goal)
            : terms.modal(Modality.FORCE_UNTIL, group, first, goal));
  }

  Term obligation() {
    Expr who = call.arguments().get(0);
    List<Agent> agents = elaborator.group(who, scope);
    if (agents.size() != 1) {
      throw new InputError(
          who.span(), "O speaks of one agent.", "The form is " + builtin.form() + ".");
    }
    Term complies = terms.or(red(agents.get(0), who), ofState(call.lastArgument()));
    return observational(terms.modal(Modality.EVERYWHERE, List.of(), complies));
  }

  private Term red(Agent agent, Expr who) {
    Span span = who.span();
    if (elaborator.declared.dialect.imported()) {
      String name = elaborator.declared.dialect.role(agent).red();
      return name == null
          ? terms.truth(false)
          : elaborator.bool(new Expr.Name(span, name), Scope.TOP);
    } else if (!elaborator
        .declared
        .names
        .block(agent.declaration())
        .members()
        .containsKey(RED_STATES)) {
      throw new InputError(
          span,
          "O needs to know where " + agent + " breaks its rules.",
          "In its block, write: def " + RED_STATES + " = φ");
    }
    return ofState(new Expr.Member(span, who, RED_STATES));
  }
}
