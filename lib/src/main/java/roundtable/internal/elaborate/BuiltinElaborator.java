package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.BadValue;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;

/** Elaborates the built-in names: knowledge, time, probability, min and max. */
public final class BuiltinElaborator {
  public static final List<String> NAMES =
      List.of(
          "K",
          "KW",
          "EK",
          "CK",
          "DK",
          "Pr",
          "X",
          "G",
          "F",
          "U",
          "prev",
          "initially",
          "AX",
          "EX",
          "AG",
          "EG",
          "AF",
          "EF",
          "AU",
          "EU",
          "min",
          "max",
          "time",
          "end",
          "any",
          "chance",
          "values",
          "leak");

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

  Term name(Expr.Name name) {
    return switch (name.name()) {
      case "time" -> terms.time();
      case "end" -> {
        usesOfEnd++;
        yield terms.integer(
            elaborator.sampling ? 1 : elaborator.declared.end.applyAsLong(name.span()));
      }
      case "any" -> throw misplacedDraw(name);
      default ->
          throw new InputError(
              name.span(), name.name() + " needs arguments, as in " + name.name() + "(…).");
    };
  }

  private static InputError misplacedDraw(Expr expr) {
    return new InputError(
        expr.span(),
        "any and chance can only be the whole right-hand side of := or a whole initial value.",
        "Draw into a variable first.");
  }

  public static void refuseCondition(Expr.Call call) {
    Expr condition = call.condition();
    if (condition != null) {
      throw new InputError(
          condition.span(), "Only a query's values(… where φ) and Pr(… given φ) take a condition.");
    }
  }

  Value call(String name, Expr.Call call, Scope scope) {
    refuseCondition(call);
    return switch (name) {
      case "K", "KW", "Pr" -> individual(name, call, scope);
      case "EK", "CK", "DK" -> collective(name, call, scope);
      case "X", "G", "F", "U", "prev", "initially" -> linear(name, call, scope);
      case "min", "max" -> extreme(name, call, scope);
      case "any", "chance" -> throw misplacedDraw(call);
      case "values", "leak" ->
          throw new InputError(call.span(), name + "(…) can only be the whole of a query.");
      case "time", "end" -> throw new InputError(call.span(), name + " takes no arguments.");
      default -> branching(name, call, scope);
    };
  }

  public static void arity(Expr.Call call, int least, int most, String form) {
    int count = call.arguments().size();
    if (count < least || count > most) {
      throw new InputError(call.span(), "Wrong number of arguments.", "The form is " + form + ".");
    }
  }

  private Value individual(String name, Expr.Call call, Scope scope) {
    String form = name + (name.equals("KW") ? "(agent, e)" : "(agent, φ)");
    arity(call, 1, 2, form);
    Expr last = call.arguments().get(call.arguments().size() - 1);
    Value who;
    if (call.arguments().size() == 2) {
      who = elaborator.value(call.arguments().get(0), scope);
    } else {
      Agent knower = elaborator.knower(scope);
      if (knower == null) {
        throw new Ownerless(call, form);
      }
      who = new Value.One(knower);
    }
    if (name.equals("Pr") && elaborator.declared.semantics == Semantics.OBSERVATIONAL) {
      throw new Unsupported(
          call.span(),
          "There is no Pr(agent, φ) under the observational semantics.",
          "States of different times have no common probability. Use clock or perfect-recall.");
    }
    Function<Agent, Value> operator;
    if (name.equals("KW")) {
      List<Term> values = subjects(last, scope);
      operator =
          agent ->
              terms.and(
                  values.stream()
                      .map(v -> terms.formula(Op.KNOWS_VALUE, List.of(agent), v))
                      .toList());
    } else {
      Term fact = ofState(elaborator.bool(last, scope), last);
      operator =
          name.equals("K")
              ? agent -> knows(List.of(agent), fact)
              : agent -> new Value.Belief(agent, fact);
    }
    return elaborator.settled(
        elaborator.coercions.forAgent(who, call.arguments().get(0).span(), operator), call);
  }

  /** K(φ) outside any agent. A top-level def may hold one, as long as only programs call it. */
  static final class Ownerless extends InputError {
    private static final long serialVersionUID = 1;

    Ownerless(Expr.Call call, String form) {
      super(
          call.span(), "Whose knowledge is this? It is outside any agent.", "Write " + form + ".");
    }
  }

  /** The value of an expression, or of each element if it is an array. */
  List<Term> subjects(Expr expr, Scope scope) {
    Value value = elaborator.value(expr, scope);
    if (value instanceof Value.Array array) {
      return array.cells().stream().map(terms::cell).toList();
    }
    Term term = elaborator.coercions.term(value, expr.span(), null);
    return List.of(ofState(elaborator.coercions.narrow(term, expr.span()), expr));
  }

  private Term knows(List<Agent> agents, Term fact) {
    return fact.isConstant() ? fact : terms.formula(Op.KNOWS, agents, fact);
  }

  private Term collective(String name, Expr.Call call, Scope scope) {
    arity(call, 2, 2, name + "(group, φ)");
    List<Agent> group =
        elaborator.group(call.arguments().get(0), scope).stream()
            .sorted(Comparator.comparingInt(Agent::index))
            .toList();
    if (group.isEmpty()) {
      throw new BadValue(call.arguments().get(0).span(), "This group has no agents.", null);
    }
    Expr last = call.arguments().get(1);
    Term fact = ofState(elaborator.bool(last, scope), last);
    if (name.equals("EK")) {
      return terms.and(group.stream().map(agent -> knows(List.of(agent), fact)).toList());
    }
    return name.equals("DK") || group.size() == 1
        ? knows(group, fact)
        : terms.formula(Op.COMMON, group, fact);
  }

  /** Under the observational semantics, an operand that must not depend on the run so far. */
  Term ofState(Term term, Expr expr) {
    if (elaborator.declared.semantics == Semantics.OBSERVATIONAL
        && term.uses(Op.NEXT, Op.UNTIL, Op.PREV, Op.INITIALLY, Op.TIME)) {
      throw new Unsupported(
          expr.span(),
          "Under the observational semantics, X, G, F, U, prev, initially and time cannot stand inside knowledge, fairness or a branching operator.",
          "Those range over states, which have no time. Use AX, AG, AF or AU, or another semantics.");
    }
    return term;
  }

  private Term linear(String name, Expr.Call call, Scope scope) {
    List<Expr> arguments = call.arguments();
    if (name.equals("X")) {
      arity(call, 1, 2, "X(φ) or X(k, φ)");
      long ticks = arguments.size() == 1 ? 1 : elaborator.integer(arguments.get(0), scope);
      Term later = elaborator.term(arguments.get(arguments.size() - 1), scope);
      if (ticks < 0) {
        throw new BadValue(
            arguments.get(0).span(), "X cannot go back " + -ticks + " ticks.", "Use prev.");
      }
      Bounds.require(ticks, Bounds.TICKS, arguments.get(0).span(), "ticks");
      return ticks == 0 ? later : terms.shifted(Op.NEXT, (int) ticks, later);
    } else if (name.equals("U")) {
      arity(call, 2, 2, "U(φ, ψ)");
      return until(
          elaborator.bool(arguments.get(0), scope), elaborator.bool(arguments.get(1), scope));
    }
    arity(call, 1, 1, name + "(φ)");
    Expr only = arguments.get(0);
    return switch (name) {
      case "F" -> until(null, elaborator.bool(only, scope));
      case "G" -> terms.not(until(null, terms.not(elaborator.bool(only, scope))));
      default ->
          terms.shifted(
              name.equals("prev") ? Op.PREV : Op.INITIALLY, null, elaborator.term(only, scope));
    };
  }

  private Term until(@Nullable Term meanwhile, Term goal) {
    return terms.formula(Op.UNTIL, null, meanwhile == null ? terms.truth(true) : meanwhile, goal);
  }

  private Term branching(String name, Expr.Call call, Scope scope) {
    int count = name.endsWith("U") ? 2 : 1;
    arity(call, count, count, name + (count == 2 ? "(φ, ψ)" : "(φ)"));
    List<Term> operands = new ArrayList<>();
    call.arguments().forEach(e -> operands.add(ofState(elaborator.bool(e, scope), e)));
    if (elaborator.declared.semantics != Semantics.OBSERVATIONAL) {
      throw new Unsupported(
          call.callee().span(),
          name + " needs the observational semantics.",
          "Under " + elaborator.declared.semantics + ", use X, G, F and U, which run up to end.");
    }
    Term yes = terms.truth(true);
    Term first = operands.get(0);
    Term not = terms.not(first);
    return switch (name) {
      case "EX" -> terms.formula(Op.EX, null, first);
      case "EF" -> terms.formula(Op.EU, null, yes, first);
      case "EG" -> terms.formula(Op.EG, null, first);
      case "EU" -> terms.formula(Op.EU, null, first, operands.get(1));
      case "AX" -> terms.not(terms.formula(Op.EX, null, not));
      case "AG" -> terms.not(terms.formula(Op.EU, null, yes, not));
      case "AF" -> terms.not(terms.formula(Op.EG, null, not));
      default -> {
        Term waiting = terms.not(operands.get(1));
        yield terms.not(
            terms.or(
                terms.formula(Op.EU, null, waiting, terms.and(not, waiting)),
                terms.formula(Op.EG, null, waiting)));
      }
    };
  }

  private Term extreme(String name, Expr.Call call, Scope scope) {
    arity(call, 1, Integer.MAX_VALUE, name + "(a, b, …)");
    Term best = elaborator.term(call.arguments().get(0), scope, Sort.NUMBER);
    for (Expr argument : call.arguments().subList(1, call.arguments().size())) {
      Term next = elaborator.term(argument, scope, Sort.NUMBER);
      if (!best.isConstant() || !next.isConstant()) {
        elaborator.coercions.narrow(best, call.span());
        elaborator.coercions.narrow(next, argument.span());
      }
      best =
          terms.ite(
              name.equals("min") ? terms.less(next, best) : terms.less(best, next), next, best);
    }
    return best;
  }
}
