package roundtable.internal.synthesis.base;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;

/** A formula of a spec or a question, as seen by the agent whose variables should express it. */
public record AgentPerspective(Placement placement, List<PredicateUse> uses) {
  /** Returns one use for each wanted binding, in which all runs matter. */
  public static List<PredicateUse> uses(
      Session session, Binders binders, @Nullable Expr at, Predicate<Scope> wanted) {
    Elaborator elaborator = session.elaborator();
    List<PredicateUse> uses = new ArrayList<>();
    elaborator
        .domains()
        .forEach(
            binders,
            Scope.TOP,
            scope -> {
              if (wanted.test(scope)) {
                int time = elaborator.time(at, scope);
                session.errors().refuseUpTo(time);
                uses.add(
                    new PredicateUse(
                        session,
                        null,
                        scope,
                        time,
                        UnaryOperator.identity(),
                        session.runs().possible(time),
                        Node.FALSE));
              }
            });
    return uses;
  }

  /** The uses of a question, on the runs that satisfy its {@code where}. */
  public static List<PredicateUse> uses(Session session, Question question) {
    Expr where = question.where();
    List<PredicateUse> uses =
        uses(session, question.binders(), question.time(), scope -> true).stream()
            .map(use -> where == null ? use : use.within(use.safely(where)))
            .toList();
    if (uses.stream().noneMatch(use -> use.allows(Node.TRUE))) {
      throw new InputError(
          where == null ? null : where.span(),
          uses.isEmpty() ? "These binders have no values." : "No run satisfies this.");
    }
    return uses.stream().filter(use -> !use.care().isFalse()).toList();
  }

  /** Finds whom the formula is about: the agent that knows, or else whose variables it reads. */
  public static @Nullable AgentPerspective of(
      Session session,
      NameUsageIndex usage,
      Binders binders,
      Expr formula,
      List<PredicateUse> uses) {
    List<Set<Agent>> about = new ArrayList<>();
    Set<String> candidates = new LinkedHashSet<>();
    for (Expr part : formula.subexpressions()) {
      if (part instanceof Expr.Member member) {
        candidates.add(Printer.expression(member.agent()));
      } else if (part instanceof Expr.Call call && call.arguments().size() >= 2) {
        candidates.add(Printer.expression(call.arguments().get(0)));
      }
    }
    for (PredicateUse use : uses) {
      Set<Agent> agents = new LinkedHashSet<>();
      Term term = use.term(formula);
      collect(term, term.usesKnowledge(), agents, new HashSet<>());
      about.add(agents);
      for (Agent agent : agents) {
        binders
            .binders()
            .forEach(b -> candidates.add(agent.declaration().name() + "[" + b.name() + "]"));
        candidates.add(agent.toString());
      }
    }
    for (String candidate : candidates) {
      Expr expr = Snippets.parse(candidate);
      List<PredicateUse> named = new ArrayList<>();
      for (int i = 0; i < uses.size(); i++) {
        Agent agent = agent(session, expr, uses.get(i).scope());
        if (agent == null || !Set.of(agent).containsAll(about.get(i))) {
          break;
        }
        named.add(uses.get(i).by(agent));
      }
      if (named.size() == uses.size() && !named.isEmpty()) {
        Decl.Agent block = Objects.requireNonNull(named.get(0).agent()).declaration();
        return new AgentPerspective(Placement.outside(usage, binders, block, expr), named);
      }
    }
    return null;
  }

  private static @Nullable Agent agent(Session session, Expr expr, Scope scope) {
    try {
      return session.elaborator().value(expr, scope) instanceof Value.One one ? one.agent() : null;
    } catch (InputError noAgent) {
      return null;
    }
  }

  private static void collect(Term term, boolean knowers, Set<Agent> agents, Set<Term> visited) {
    if (term instanceof Term.Modal modal && modal.is(Feature.KNOWLEDGE)) {
      agents.addAll(modal.group);
    } else if (term.op() == Op.CELL) {
      Agent owner = ((Term.Read) term).cell.variable().owner();
      agents.addAll(knowers || owner == null ? List.of() : List.of(owner));
    } else if (visited.add(term)) {
      term.arguments().forEach(argument -> collect(argument, knowers, agents, visited));
    }
  }
}
