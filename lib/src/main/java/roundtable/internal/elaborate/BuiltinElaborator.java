package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import roundtable.Semantics;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.BadValue;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.RangeCheck;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.parse.Habits;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Gives each {@link Builtin} its meaning as a term. Most are abbreviations of a few operators. */
final class BuiltinElaborator {
  private final Elaborator elaborator;
  private final Terms terms;

  /**
   * A def that uses {@code end} is not cached, so that each check that depends on it is noticed.
   */
  long usesOfEnd;

  BuiltinElaborator(Elaborator elaborator) {
    this.elaborator = elaborator;
    this.terms = elaborator.terms;
  }

  /** A built-in that is written without arguments. */
  Term name(Builtin builtin, Expr.Name name) {
    if (builtin == Builtin.TIME) {
      return terms.time();
    } else if (builtin == Builtin.END) {
      usesOfEnd++;
      return terms.integer(
          elaborator.sampling ? 1 : elaborator.declared.end.applyAsLong(name.span()));
    }
    throw builtin == Builtin.ANY
        ? DrawElaborator.misplaced(name)
        : new InputError(
            name.span(),
            builtin + " needs arguments, as in " + builtin + "(…).",
            Habits.hint(Habits.Symptom.UNKNOWN_NAME, name.span()).orElse(null));
  }

  Value call(Builtin builtin, Expr.Call call, Scope scope) {
    refuseCondition(call);
    Call at = new Call(builtin, call, scope);
    return switch (builtin) {
      case K ->
          at.individual(
              () -> {
                Term fact = at.fact();
                return agent -> knows(List.of(agent), fact);
              });
      case KW ->
          at.individual(
              () -> {
                List<Term> values = new ArrayList<>();
                elaborator.subjects(call, scope).forEach(e -> values.addAll(subjects(e, scope)));
                return agent ->
                    terms.and(
                        values.stream()
                            .map(v -> terms.modal(Modality.KNOWS_VALUE, List.of(agent), v))
                            .toList());
              });
      case M ->
          at.individual(
              () -> {
                Term opposite = terms.not(at.fact());
                return agent -> terms.not(knows(List.of(agent), opposite));
              });
      case KNOWN -> known(at);
      case PR ->
          at.individual(
              () -> {
                refuseObservationalBelief(call);
                Term fact = at.fact();
                return agent -> new Value.Belief(agent, fact, at.last().span());
              });
      case EK -> new GroupElaborator(elaborator).everyone(at.membership(), at.fact(), null);
      case CK -> new GroupElaborator(elaborator).common(at.membership(), at.fact());
      case DK -> knows(at.pooled(), at.fact());
      case X -> next(at);
      case G -> terms.not(terms.until(terms.truth(true), terms.not(at.formula(0))));
      case F -> terms.until(terms.truth(true), at.formula(0));
      case U -> terms.until(at.formula(0), at.formula(1));
      case PREV -> at.elementwise(terms::prev);
      case INITIALLY -> at.elementwise(terms::initially);
      case EX -> exists(Modality.EX, at.states().get(0));
      case EF -> exists(Modality.EU, terms.truth(true), at.states().get(0));
      case EG -> exists(Modality.EG, at.states().get(0));
      case EU -> exists(Modality.EU, at.states().toArray(Term[]::new));
      case AX -> terms.not(exists(Modality.EX, terms.not(at.states().get(0))));
      case AG -> terms.not(exists(Modality.EU, terms.truth(true), terms.not(at.states().get(0))));
      case AF -> terms.not(exists(Modality.EG, terms.not(at.states().get(0))));
      case AU -> alwaysUntil(at.states());
      case A, E ->
          new BeyondCtlElaborator(elaborator, builtin, call, scope)
              .quantified(builtin == Builtin.A);
      case COALITION -> new BeyondCtlElaborator(elaborator, builtin, call, scope).coalition();
      case O -> new BeyondCtlElaborator(elaborator, builtin, call, scope).obligation();
      case MIN -> extreme(at, (next, best) -> terms.less(next, best));
      case MAX -> extreme(at, (next, best) -> terms.less(best, next));
      case POW -> elaborator.operators.power(at.arguments().get(0), at.last(), scope);
      case ANY, CHANCE, SHUFFLE -> throw DrawElaborator.misplaced(call);
      case VALUES, LEAK ->
          throw new InputError(call.span(), builtin + "(…) can only be the whole of a query.");
      case TIME, END -> throw new InputError(call.span(), builtin + " takes no arguments.");
    };
  }

  /** One call of a built-in, and the ways to read its arguments. */
  private final class Call {
    final Builtin builtin;
    final Expr.Call expr;
    final Scope scope;

    Call(Builtin builtin, Expr.Call expr, Scope scope) {
      this.builtin = builtin;
      this.expr = expr;
      this.scope = scope;
    }

    List<Expr> arguments() {
      requireArity(builtin, expr);
      return expr.arguments();
    }

    Expr last() {
      return arguments().get(arguments().size() - 1);
    }

    Term formula(int index) {
      return elaborator.bool(arguments().get(index), scope);
    }

    /** Applies an operator to the last argument, or to each element if that is an array. */
    Value elementwise(UnaryOperator<Term> operator) {
      return elaborator.arrays().mapTerms(elaborator.value(last(), scope), last().span(), operator);
    }

    /** The formula that is known. */
    Term fact() {
      return ofState(elaborator.bool(last(), scope), last());
    }

    /** The operands of a branching operator. */
    List<Term> states() {
      List<Term> operands = new ArrayList<>();
      arguments().forEach(e -> operands.add(ofState(elaborator.bool(e, scope), e)));
      Semantics semantics = elaborator.declared.semantics;
      if (semantics != Semantics.OBSERVATIONAL) {
        throw new Unsupported(
            expr.callee().span(),
            builtin + " needs the observational semantics.",
            "Under " + semantics + ", use X, G, F and U, which run up to end.");
      }
      return operands;
    }

    /** An operator on the agent that is named, or else on the one whose program this is. */
    Value individual(Supplier<Function<Agent, Value>> operator) {
      Value who;
      if (arguments().size() > elaborator.subjects(expr, scope).size()) {
        who = elaborator.value(arguments().get(0), scope);
      } else {
        Agent knower = elaborator.defs.knower(scope);
        if (knower == null) {
          throw new NoKnower(
              expr.span(),
              "Whose knowledge is this? It is outside any agent.",
              "Write " + builtin.form() + ".");
        }
        who = new Value.One(knower);
      }
      return elaborator.settled(
          elaborator.coercions.forAgent(who, arguments().get(0).span(), operator.get()), expr);
    }

    Map<Agent, Term> membership() {
      return new GroupElaborator(elaborator).membership(arguments().get(0), scope);
    }

    List<Agent> pooled() {
      List<Agent> group =
          elaborator.group(arguments().get(0), scope).stream()
              .sorted(Comparator.comparingInt(Agent::index))
              .toList();
      if (group.isEmpty()) {
        throw new BadValue(arguments().get(0).span(), "This group has no agents.", null);
      }
      return group;
    }
  }

  /** K(φ) outside any agent. A top-level def may hold one, as long as only programs call it. */
  static final class NoKnower extends InputError {
    private static final long serialVersionUID = 1;

    NoKnower(Span span, String problem, String hint) {
      super(span, problem, hint);
    }
  }

  /** Like knowledge, the value is that at the start of the tick. */
  private Value known(Call at) {
    Span span = at.last().span();
    Agent agent = elaborator.defs.knower(at.scope);
    if (agent == null) {
      throw new NoKnower(
          at.expr.span(),
          "known(e) is for an agent's program, and this is outside any agent.",
          "Write "
              + Coercions.phrase(span, "e")
              + " for the value, or KW(agent, "
              + Coercions.phrase(span, "e")
              + ") to say that it is known.");
    }
    String problem = agent + " does not know the value of " + Coercions.quote(span);
    return at.elementwise(
        value ->
            value.isConstant()
                ? value
                : terms.required(
                    RangeCheck.Kind.KNOWN,
                    at.expr.span(),
                    problem,
                    terms.modal(Modality.KNOWS_VALUE, List.of(agent), ofState(value, at.last())),
                    terms.observed(agent, value)));
  }

  static void refuseCondition(Expr.Call call) {
    Expr condition = call.condition();
    if (condition != null) {
      throw new InputError(
          condition.span(), "Only a query's values(… where φ) and Pr(… given φ) take a condition.");
    }
  }

  static void requireArity(Builtin builtin, Expr.Call call) {
    if (!builtin.takes(call.arguments().size())) {
      throw new InputError(
          call.span(), "Wrong number of arguments.", "The form is " + builtin.form() + ".");
    }
  }

  private void refuseObservationalBelief(Expr.Call call) {
    if (elaborator.declared.semantics == Semantics.OBSERVATIONAL) {
      throw new Unsupported(
          call.span(),
          "There is no Pr(agent, φ) under the observational semantics.",
          "States of different times have no common probability. Use clock or perfect-recall.");
    }
  }

  /** Returns the term, unless it depends on the run so far under the observational semantics. */
  Term ofState(Term term, Expr expr) {
    if (elaborator.declared.semantics == Semantics.OBSERVATIONAL
        && term.uses(Feature.FUTURE, Feature.PAST, Feature.TIME)) {
      throw new Unsupported(
          expr.span(),
          "Under the observational semantics, X, G, F, U, prev, initially and time cannot stand inside knowledge, fairness or a branching operator.",
          "Those range over states, which have no time. Put A(…) or E(…) round X, G, F and U, or use another semantics.");
    }
    return term;
  }

  /** The value of an expression, or of each element if it is an array. */
  private List<Term> subjects(Expr expr, Scope scope) {
    return elaborator.arrays().terms(elaborator.value(expr, scope), expr.span()).stream()
        .map(term -> ofState(term, expr))
        .toList();
  }

  private Term knows(List<Agent> agents, Term fact) {
    return fact.isConstant() ? fact : terms.modal(Modality.KNOWS, agents, fact);
  }

  private Term exists(Modality modality, Term... operands) {
    return terms.modal(modality, List.of(), operands);
  }

  /** On no path does the first operand fail before the second holds, or the second never hold. */
  private Term alwaysUntil(List<Term> operands) {
    Term waiting = terms.not(operands.get(1));
    Term broken = terms.and(terms.not(operands.get(0)), waiting);
    return terms.not(terms.or(exists(Modality.EU, waiting, broken), exists(Modality.EG, waiting)));
  }

  private Value next(Call at) {
    Expr first = at.arguments().get(0);
    long ticks = at.arguments().size() == 1 ? 1 : elaborator.integer(first, at.scope);
    Value later = at.elementwise(UnaryOperator.identity());
    if (ticks < 0) {
      throw new BadValue(first.span(), "X cannot go back " + -ticks + " ticks.", "Use prev.");
    }
    Bounds.require(ticks, Bounds.TICKS, first.span(), "ticks");
    return elaborator
        .arrays()
        .mapTerms(later, at.last().span(), term -> terms.next((int) ticks, term));
  }

  private Term extreme(Call at, BinaryOperator<Term> isBetter) {
    Term best = elaborator.term(at.arguments().get(0), at.scope, Sort.NUMBER);
    for (Expr argument : at.arguments().subList(1, at.arguments().size())) {
      Term next = elaborator.term(argument, at.scope, Sort.NUMBER);
      if (!best.isConstant() || !next.isConstant()) {
        elaborator.coercions.narrow(best, at.expr.span());
        elaborator.coercions.narrow(next, argument.span());
      }
      best = terms.ite(isBetter.apply(next, best), next, best);
    }
    return best;
  }
}
