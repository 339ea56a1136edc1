package roundtable.internal.synthesis;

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
import roundtable.internal.elaborate.Compiler;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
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

/** A formula of a spec or a question, with the agent whose variables it should be put in. */
record Subject(Setting setting, List<Case> cases) {
  /** One case for each binding, on all runs. */
  static List<Case> cases(
      Session session, Binders binders, @Nullable Expr at, Predicate<Scope> wanted) {
    Elaborator elaborator = session.instance().elaborator();
    List<Case> cases = new ArrayList<>();
    elaborator
        .domains()
        .forEach(
            binders,
            Scope.TOP,
            scope -> {
              if (wanted.test(scope)) {
                int time = Compiler.time(at, scope, elaborator);
                session.verify(time);
                cases.add(
                    new Case(
                        null,
                        scope,
                        time,
                        UnaryOperator.identity(),
                        session.possible(time),
                        Node.FALSE));
              }
            });
    return cases;
  }

  /** The cases of a question, on the runs that satisfy its {@code where}. */
  static List<Case> cases(Session session, Question question) {
    Expr where = question.where();
    List<Case> cases =
        cases(session, question.binders(), question.time(), scope -> true).stream()
            .map(use -> where == null ? use : use.within(session, use.safely(session, where)))
            .toList();
    if (cases.stream().noneMatch(use -> session.solver().satisfiable(use.care()))) {
      throw new InputError(
          where == null ? null : where.span(),
          cases.isEmpty() ? "These binders have no values." : "No run satisfies this.");
    }
    return cases.stream().filter(use -> !use.care().isFalse()).toList();
  }

  /** Finds whom the formula is about: the agent that knows, or else whose variables it reads. */
  static @Nullable Subject of(
      Session session, NameUsageIndex glossary, Binders binders, Expr formula, List<Case> cases) {
    List<Set<Agent>> about = new ArrayList<>();
    Set<String> candidates = new LinkedHashSet<>();
    for (Expr part : Exprs.within(formula)) {
      if (part instanceof Expr.Member member) {
        candidates.add(Printer.expression(member.agent()));
      } else if (part instanceof Expr.Call call && call.arguments().size() == 2) {
        candidates.add(Printer.expression(call.arguments().get(0)));
      }
    }
    for (Case use : cases) {
      Set<Agent> agents = new LinkedHashSet<>();
      Term term = use.term(session, formula);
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
      Expr expr = Exprs.parse(candidate);
      List<Case> named = new ArrayList<>();
      for (int i = 0; i < cases.size(); i++) {
        Agent agent = agent(session, expr, cases.get(i).scope());
        if (agent == null || !Set.of(agent).containsAll(about.get(i))) {
          break;
        }
        named.add(cases.get(i).by(agent));
      }
      if (named.size() == cases.size() && !named.isEmpty()) {
        Decl.Agent block = Objects.requireNonNull(named.get(0).agent()).declaration();
        return new Subject(Setting.outside(glossary, binders, block, expr), named);
      }
    }
    return null;
  }

  private static @Nullable Agent agent(Session session, Expr expr, Scope scope) {
    try {
      return session.instance().elaborator().value(expr, scope) instanceof Value.One one
          ? one.agent()
          : null;
    } catch (InputError noAgent) {
      return null;
    }
  }

  private static void collect(Term term, boolean knowers, Set<Agent> agents, Set<Term> visited) {
    if (term.op() == Op.LIKELY) {
      agents.add(term.payload(Term.Odds.class).agent());
    } else if (term.op().isEpistemic()) {
      agents.addAll(term.group());
    } else if (term.op() == Op.CELL) {
      Agent owner = term.payload(Cell.class).variable().owner();
      agents.addAll(knowers || owner == null ? List.of() : List.of(owner));
    } else if (visited.add(term)) {
      term.arguments().forEach(argument -> collect(argument, knowers, agents, visited));
    }
  }
}
