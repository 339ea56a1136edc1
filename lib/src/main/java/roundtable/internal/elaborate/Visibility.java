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
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.RangeCheck;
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
      for (Agent.Observation observation : agent.observations()) {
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
    if (agent != null && term.uses(Feature.TIME)) {
      throw new InputError(
          locate(expr, scope, t -> t.op() == Op.TIME),
          "A program cannot read time.",
          "Count ticks in a variable.");
    }
    if (semantics == Semantics.OBSERVATIONAL
        && (term.usesKnowledge() || term.uses(Feature.PAST, Feature.TIME))) {
      throw new InputError(
          locate(expr, scope, t -> t.looksElsewhere() || t.op() == Op.TIME),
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
    boolean paths = term.uses(Feature.FUTURE, Feature.BRANCHING);
    if (!paths && (!term.uses(Feature.LABEL) || term.op() == Op.PREV)) {
      return null;
    } else if (term.is(Feature.FUTURE, Feature.BRANCHING, Feature.LABEL)) {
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
    if (culprit instanceof Term.Read read) {
      Cell cell = read.cell;
      throw new InputError(
          span,
          agent + " reads " + cell + ", which it does not see.",
          "Add it to sees, or ask what the agent knows with K(…).");
    } else if (culprit.is(Feature.PAST)) {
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
    if (term instanceof Term.Read read) {
      Variable variable = read.cell.variable();
      boolean visible =
          Objects.equals(agent, variable.owner()) || agent.seenWhole().contains(variable);
      return visible || observed.contains(term) ? null : term;
    } else if (term instanceof Term.Modal modal && modal.is(Feature.KNOWLEDGE)) {
      List<Agent> group = modal.group;
      // Where common knowledge holds, each member knows that it does, and likewise where it fails.
      boolean own =
          group.isEmpty()
              || group.equals(List.of(agent))
              || (modal.modality == Modality.COMMON
                  && group.contains(agent)
                  && modal.membership().isEmpty());
      return !own
          ? term
          : modal.shownTo(List.of(agent)).stream()
              .map(value -> unseen(value, cell -> false))
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
    } else if (term instanceof Term.Checked checked
        && checked.check.kind() == RangeCheck.Kind.KNOWN) {
      // Whoever sees the test that the value is known also has the value.
      return unseen(term.argument(0), written);
    } else if (term instanceof Term.AtLabel at) {
      return at.agent.equals(agent) ? null : term;
    } else if (term.looksElsewhere() && semantics != Semantics.PERFECT_RECALL) {
      return term;
    } else if (observed.contains(term)
        && (op == Op.OBSERVED || term.cells().stream().noneMatch(written))) {
      reliedOnCompound |= op != Op.OBSERVED;
      return null;
    }
    Predicate<Cell> inner = term.looksElsewhere() ? cell -> false : written;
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
    if (elaborator.isDraw(expr, scope)) {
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
