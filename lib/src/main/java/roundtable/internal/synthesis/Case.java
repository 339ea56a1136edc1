package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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
import roundtable.internal.ir.Obligation;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Value;
import roundtable.internal.ir.Variable;
import roundtable.internal.solve.Observer;
import roundtable.internal.syntax.ast.Expr;

/**
 * One use of a predicate: by one agent, for one binding, at one time.
 *
 * @param agent null for the environment
 * @param afterWrites makes a term read the earlier writes of its {@code step}
 * @param care the runs on which the predicate's value matters
 * @param truth the value that it must have on those
 */
record Case(
    @Nullable Agent agent,
    Scope scope,
    int time,
    UnaryOperator<Term> afterWrites,
    Node care,
    Node truth) {

  /** On every run that reaches the statement. */
  static Case of(Session session, Claims.Visit visit) {
    Obligation obligation = visit.obligation();
    Node care =
        session.unrolling().circuit().and(session.possible(visit.time()), visit.reached().get());
    Scope scope = obligation.scope();
    return new Case(scope.agent(), scope, visit.time(), obligation.afterWrites(), care, Node.FALSE);
  }

  Term term(Session session, Expr expr) {
    return afterWrites.apply(session.instance().elaborator().term(expr, scope));
  }

  Node bit(Session session, Expr expr) {
    Term term = afterWrites.apply(session.instance().elaborator().bool(expr, scope));
    return session.unrolling().bit(term, time);
  }

  /** As {@link #bit}, but throws if evaluating it can go wrong. */
  Node safely(Session session, Expr expr) {
    return session.safely(
        afterWrites.apply(session.instance().elaborator().bool(expr, scope)), time, care);
  }

  /** The runs on which a predicate is wrong. */
  Node errors(Session session, Expr predicate) {
    return where(session, session.unrolling().circuit().xor(bit(session, predicate), truth));
  }

  /** The runs that matter and satisfy the node. */
  Node where(Session session, Node condition) {
    return session.unrolling().circuit().and(care, condition);
  }

  Case within(Session session, Node condition) {
    return new Case(agent, scope, time, afterWrites, where(session, condition), truth);
  }

  Case wanting(Node value) {
    return new Case(agent, scope, time, afterWrites, care, value);
  }

  Case in(Scope inner) {
    return new Case(agent, inner, time, afterWrites, care, truth);
  }

  Case at(int other) {
    return new Case(agent, scope, other, afterWrites, care, truth);
  }

  Case by(@Nullable Agent reader) {
    return new Case(reader, scope, time, afterWrites, care, truth);
  }

  /** Whether a program could evaluate the term here, with no knowledge. */
  boolean canRead(Session session, Term term) {
    if (term.usesKnowledge()
        || term.uses(Op.NEXT, Op.UNTIL, Op.LABEL, Op.EX, Op.EU, Op.EG)
        || (agent != null && term.uses(Op.PREV, Op.INITIALLY, Op.TIME))) {
      return false;
    }
    Terms terms = session.instance().terms();
    return new Visibility(session.instance().elaborator(), agent)
        .isSeen(term, cell -> !afterWrites.apply(terms.cell(cell)).equals(terms.cell(cell)));
  }

  /** The variables and observations that can be read here, by their names in the agent's block. */
  Map<String, Term> readable(Session session) {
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
        all.put(name(term.payload(Cell.class)), term);
      } else if (canRead(session, term)) {
        all.put(observation.name(), term);
      }
    }
    return all;
  }

  private String name(Cell cell) {
    return Objects.equals(cell.variable().owner(), agent) ? cell.localName() : cell.toString();
  }

  /** All that can be read here, as nodes. */
  List<Node> present(Session session) {
    List<Node> nodes = new ArrayList<>();
    Unrolling unrolling = session.unrolling();
    for (Term term : readable(session).values()) {
      nodes.addAll(unrolling.words().digits(unrolling.word(afterWrites.apply(term), time)));
    }
    return nodes;
  }

  /** One who has just what can be read here. */
  Observer reader(Session session) {
    return new Observer(session.solver(), present(session), care);
  }

  /** The choices that mask what the reader has, and have no bearing on the truth. */
  Set<Choice> keys(Session session, Observer reader) {
    List<Node> relevant = new ArrayList<>(reader.reducedFor(List.of(truth), false).all());
    relevant.addAll(List.of(truth, care));
    Set<Choice> keys = new HashSet<>(Cone.of(present(session)).choices());
    keys.removeAll(Cone.of(relevant).choices());
    return keys;
  }

  /** The runs on which the truth holds, and yet look to the observer like one where it fails. */
  Node undecided(Session session, Observer observer) {
    return where(session, session.unrolling().circuit().and(truth, observer.knows(truth).not()));
  }

  /** As in "C[1] (s = 2) at time 7". */
  String describe() {
    String binding =
        scope.bindings().entrySet().stream()
            .filter(entry -> agent == null || !isIndex(entry.getKey(), entry.getValue(), agent))
            .map(entry -> entry.getKey() + " = " + entry.getValue())
            .collect(Collectors.joining(", "));
    return who() + (binding.isEmpty() ? "" : " (" + binding + ")") + " at time " + time;
  }

  private static boolean isIndex(String name, Value value, Agent agent) {
    return value.equals(agent.scope().bindings().get(name));
  }

  String who() {
    return agent == null ? "the environment" : agent.toString();
  }
}
