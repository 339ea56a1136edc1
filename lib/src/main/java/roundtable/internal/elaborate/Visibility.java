package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Variable;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** What a program may read: what its agent observes, and knowledge of the present and past. */
public final class Visibility {
  private final Elaborator elaborator;
  private final @Nullable Agent agent;
  private final Semantics semantics;
  private final Set<Term> observed = new HashSet<>();
  private final Set<Term> seen = new HashSet<>();
  private boolean reliedOnCompound;

  public Visibility(Elaborator elaborator, @Nullable Agent agent) {
    this.elaborator = elaborator;
    this.agent = agent;
    this.semantics = elaborator.declared.semantics;
    if (agent != null) {
      for (Agent.Observation observation : agent.observations) {
        Term term = observation.term();
        observed.add(term);
        Term value = term.op() == Op.OBSERVED ? term.argument(0) : term;
        observed.add(value);
        // Double negations fold away, so what is read may be the opposite of what is listed.
        observed.add(value.op() == Op.NOT ? value.argument(0) : value);
      }
    }
  }

  /** Refuses what would leave the program without exactly one behaviour. */
  void requireExecutable(Term term, Expr expr, Scope scope) {
    if (elaborator.sampling) {
      return;
    }
    if (agent != null && term.uses(Op.TIME)) {
      throw new InputError(
          locate(expr, scope, t -> t.op() == Op.TIME),
          "A program cannot read time.",
          "Count ticks in a variable.");
    }
    if (semantics == Semantics.OBSERVATIONAL
        && (term.usesKnowledge() || term.uses(Op.PREV, Op.INITIALLY, Op.TIME))) {
      throw new InputError(
          locate(expr, scope, t -> t.op().isModal() || t.op() == Op.TIME),
          term.usesKnowledge()
              ? "Under the observational semantics a program cannot test knowledge: what is known then depends on what the program will do, so there may be no implementation, or many."
              : "Under the observational semantics a program can read only the present state.",
          "Use perfect-recall or clock, or write guess implements K(…).");
    }
    Term future = future(term, new HashSet<>());
    if (future != null) {
      throw new InputError(
          locate(expr, scope, future::equals),
          "A program cannot depend on the future"
              + (future.op() == Op.LABEL ? ", and @ says what an agent is about to do" : "")
              + ": there may be no implementation, or many.",
          future.op() == Op.LABEL ? "Put it under prev(…)." : "Speak of the present or the past.");
    }
  }

  private static @Nullable Term future(Term term, Set<Term> visited) {
    boolean paths = term.uses(Op.NEXT, Op.UNTIL, Op.EX, Op.EU, Op.EG);
    if (!paths && (!term.uses(Op.LABEL) || term.op() == Op.PREV)) {
      return null;
    }
    Op op = term.op();
    if (op == Op.NEXT || op == Op.UNTIL || op == Op.LABEL || op.isBranching()) {
      return term;
    }
    return visited.add(term) ? first(term, argument -> future(argument, visited)) : null;
  }

  private static @Nullable Term first(Term term, Function<Term, @Nullable Term> search) {
    for (Term argument : term.arguments()) {
      Term found = search.apply(argument);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  public boolean isSeen(Term term, Predicate<Cell> written) {
    return unseen(term, written) == null;
  }

  void requireSeen(Term term, Expr expr, Scope scope, Predicate<Cell> written) {
    Term culprit = agent == null || elaborator.sampling ? null : unseen(term, written);
    if (culprit == null) {
      return;
    }
    Span span = locate(expr, scope, t -> Objects.equals(culprit, unseen(t, written)));
    if (culprit.op() == Op.CELL) {
      Cell cell = culprit.payload(Cell.class);
      throw new InputError(
          span,
          agent + " reads " + cell + ", which it does not see.",
          "Add it to sees, or ask what the agent knows with K(…).");
    } else if (culprit.op() == Op.PREV || culprit.op() == Op.INITIALLY) {
      throw new InputError(
          span,
          "Under the " + semantics + " semantics " + agent + " does not remember the past.",
          "Keep the value in a variable.");
    }
    throw new InputError(
        span,
        agent + " reads " + Coercions.quote(span) + ", which depends on what others see.",
        "Ask what the agent knows of it, with K(…).");
  }

  /** The first part of the term that the agent's observations do not give it. */
  private @Nullable Term unseen(Term term, Predicate<Cell> written) {
    if (agent == null || term.isConstant() || seen.contains(term)) {
      return null;
    }
    Op op = term.op();
    if (op == Op.CELL) {
      Variable variable = term.payload(Cell.class).variable();
      boolean visible =
          Objects.equals(agent, variable.owner()) || agent.seenWhole.contains(variable);
      return visible || observed.contains(term) ? null : term;
    } else if (op.isEpistemic()) {
      List<Agent> group =
          op == Op.LIKELY ? List.of(term.payload(Term.Odds.class).agent()) : term.group();
      // Where common knowledge holds, each member knows that it does, and likewise where it fails.
      return group.equals(List.of(agent)) || (op == Op.COMMON && group.contains(agent))
          ? null
          : term;
    } else if (op == Op.LABEL) {
      return term.payload(Program.Label.class).agent().equals(agent) ? null : term;
    } else if (op.isModal() && semantics != Semantics.PERFECT_RECALL) {
      return term;
    } else if (observed.contains(term)
        && (op == Op.OBSERVED || term.cells().stream().noneMatch(written))) {
      reliedOnCompound |= op != Op.OBSERVED;
      return null;
    }
    Predicate<Cell> inner = op.isModal() ? cell -> false : written;
    Term culprit = first(term, argument -> unseen(argument, inner));
    // An observed expression is seen only until a step changes one of its parts.
    if (culprit == null && !reliedOnCompound) {
      seen.add(term);
    }
    return culprit;
  }

  private Span locate(Expr expr, Scope scope, Predicate<Term> wanted) {
    return locate(elaborator, expr, scope, wanted);
  }

  /** The innermost part of an expression, or of a def that it uses, that gives a wanted term. */
  static Span locate(Elaborator elaborator, Expr expr, Scope scope, Predicate<Term> wanted) {
    if ("any".equals(elaborator.builtin(expr, scope))) {
      return expr.span();
    }
    List<Span> spans = new ArrayList<>();
    elaborator
        .reportingTo(
            (part, term) -> {
              if (spans.isEmpty() && wanted.test(term)) {
                spans.add(part.span());
              }
            })
        .value(expr, scope);
    return spans.isEmpty() ? expr.span() : spans.get(0);
  }
}
