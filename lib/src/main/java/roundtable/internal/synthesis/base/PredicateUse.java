package roundtable.internal.synthesis.base;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Claims;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;
import roundtable.internal.elaborate.Visibility;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Obligation;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Variable;
import roundtable.internal.solve.Observer;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;

/**
 * One use of a predicate: by one agent, for one binding, at one time. A predicate is right if it
 * equals {@code truth} on the runs of {@code care} in every use.
 *
 * @param agent null for the environment
 * @param afterWrites makes a term read the earlier writes of its {@code step}
 * @param care the runs on which the predicate's value matters
 * @param truth the value that it must have on those
 */
public record PredicateUse(
    Session session,
    @Nullable Agent agent,
    Scope scope,
    int time,
    UnaryOperator<Term> afterWrites,
    Node care,
    Node truth) {

  /** Returns the use at a visit to a statement. Every run that reaches the statement matters. */
  public static PredicateUse of(Session session, Claims.Visit visit) {
    Obligation obligation = visit.obligation();
    Node care =
        session
            .unrolling()
            .circuit()
            .and(session.runs().possible(visit.time()), visit.reached().get());
    Scope scope = obligation.scope();
    return new PredicateUse(
        session, scope.agent(), scope, visit.time(), obligation.afterWrites(), care, Node.FALSE);
  }

  /** Returns the uses with a formula as their truth. Throws if evaluating it can go wrong. */
  public static List<PredicateUse> allWanting(List<PredicateUse> uses, Expr formula) {
    return uses.stream().map(use -> use.wanting(use.safely(formula))).toList();
  }

  public Term term(Expr expr) {
    return afterWrites.apply(session.elaborator().term(expr, scope));
  }

  private Term bool(Expr expr) {
    return afterWrites.apply(session.elaborator().bool(expr, scope));
  }

  /** Returns the runs on which a boolean expression holds here. */
  public Node bit(Expr expr) {
    return session.unrolling().bit(bool(expr), time);
  }

  /** As {@link #bit}, but throws if evaluating it can go wrong. */
  public Node safely(Expr expr) {
    return session.errors().safeValue(bool(expr), time, care);
  }

  /** Returns the expression's term, or null if a program cannot read it here without error. */
  public @Nullable Term read(Expr expr) {
    try {
      Term term = session.elaborator().term(expr, scope);
      if (term.isWide() || !canRead(term)) {
        return null;
      }
      term = afterWrites.apply(term);
      return session.errors().canGoWrong(term, time, care) ? null : term;
    } catch (InputError illFormed) {
      return null;
    }
  }

  /** Returns the runs on which a predicate is wrong. */
  public Node errors(Expr predicate) {
    return where(session.unrolling().circuit().xor(bit(predicate), truth));
  }

  /** Whether a predicate can be read here, and is right on every run that matters. */
  public boolean isSolvedBy(Expr predicate) {
    return read(predicate) != null && !session.solver().satisfiable(errors(predicate));
  }

  /** Returns the runs that matter and satisfy the condition. */
  public Node where(Node condition) {
    return session.unrolling().circuit().and(care, condition);
  }

  /** Whether some run that matters satisfies the condition. */
  public boolean allows(Node condition) {
    return session.solver().satisfiable(where(condition));
  }

  public PredicateUse within(Node condition) {
    return new PredicateUse(session, agent, scope, time, afterWrites, where(condition), truth);
  }

  public PredicateUse wanting(Node value) {
    return new PredicateUse(session, agent, scope, time, afterWrites, care, value);
  }

  public PredicateUse in(Scope inner) {
    return new PredicateUse(session, agent, inner, time, afterWrites, care, truth);
  }

  /** The use at a later time, on the runs that last so long. */
  public PredicateUse at(int later) {
    return new PredicateUse(
        session, agent, scope, later, afterWrites, where(session.runs().living(later)), truth);
  }

  PredicateUse by(@Nullable Agent reader) {
    return new PredicateUse(session, reader, scope, time, afterWrites, care, truth);
  }

  /** Whether a program could evaluate the term here, with no knowledge. */
  public boolean canRead(Term term) {
    if (term.usesKnowledge()
        || term.uses(Feature.FUTURE, Feature.LABEL, Feature.BRANCHING)
        || (agent != null && term.uses(Feature.PAST, Feature.TIME))) {
      return false;
    }
    Terms terms = session.instance().terms();
    return new Visibility(session.elaborator(), agent)
        .isSeen(term, cell -> !afterWrites.apply(terms.cell(cell)).equals(terms.cell(cell)));
  }

  /** The variables and observations that can be read here, by their names in the agent's block. */
  public Map<String, Term> readable() {
    Terms terms = session.instance().terms();
    Map<String, Term> all = new LinkedHashMap<>();
    if (agent == null) {
      for (Variable variable : session.instance().variables()) {
        variable.cells().forEach(cell -> all.put(cell.toString(), terms.cell(cell)));
      }
      return all;
    }
    for (Collection<Variable> variables : List.of(agent.variables(), agent.seenWhole())) {
      variables.forEach(v -> v.cells().forEach(cell -> all.put(name(cell), terms.cell(cell))));
    }
    for (Agent.Observation observation : agent.observations()) {
      Term term = observation.term();
      if (term.op() == Op.CELL) {
        all.put(name(((Term.Read) term).cell), term);
      } else if (canRead(term)) {
        all.put(observation.name(), term);
      }
    }
    return all;
  }

  /** Returns the variable whose cell a term is; null for any other term. */
  public static @Nullable Variable variableOf(Term term) {
    return term.op() == Op.CELL ? ((Term.Read) term).cell.variable() : null;
  }

  private String name(Cell cell) {
    return Objects.equals(cell.variable().owner(), agent) ? cell.localName() : cell.toString();
  }

  /** Returns the bits of all that can be read here. */
  public List<Node> present() {
    List<Node> nodes = new ArrayList<>();
    Unrolling unrolling = session.unrolling();
    for (Term term : readable().values()) {
      nodes.addAll(unrolling.words().digits(unrolling.word(afterWrites.apply(term), time)));
    }
    return nodes;
  }

  /** Returns an observer whose view is just what can be read here, with no recall. */
  public Observer reader() {
    return new Observer(session.solver(), present(), care);
  }

  /** Returns the one-time keys: choices that mask what is read, and do not affect the truth. */
  public Set<Choice> keys(Observer reader) {
    List<Node> relevant = new ArrayList<>(reader.reducedFor(List.of(truth), false).all());
    relevant.addAll(List.of(truth, care));
    Set<Choice> keys = new HashSet<>(Cone.of(present()).choices());
    keys.removeAll(Cone.of(relevant).choices());
    return keys;
  }

  /** Returns the runs on which the truth holds, but the observer does not know that it does. */
  public Node undecided(Observer observer) {
    return where(session.unrolling().circuit().and(truth, observer.knows(truth).not()));
  }
}
