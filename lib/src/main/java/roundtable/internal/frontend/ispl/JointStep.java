package roundtable.internal.frontend.ispl;

import static roundtable.internal.syntax.ast.Statements.assign;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.ir.Dialect;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** One step of an interpreted system: all agents pick actions, and then all evolve at once. */
final class JointStep {
  /** With more actions than this, reading the action is cheaper than reading what decides it. */
  private static final int FEW_ACTIONS = 4;

  private final Translation translation;
  private final Map<String, IsplAgent> agents;
  private final boolean singleAssignment;

  /** By the variable that overflows, as in {@code Amy.x}. */
  private final Map<String, Overflows> overflows = new LinkedHashMap<>();

  /** True after a tick that the protocols allow. Only such a tick is worth a warning. */
  private @Nullable Expr allowed;

  /**
   * The assignments to one variable that may leave its range. A flag for each of them would make a
   * long table of lines cost its square.
   */
  private static final class Overflows {
    /** The number of the one that did so in this tick, or else 0. */
    final Expr culprit;

    int count;

    Overflows(Expr culprit) {
      this.culprit = culprit;
    }
  }

  JointStep(Translation translation, Map<String, IsplAgent> agents, boolean singleAssignment) {
    this.translation = translation;
    this.agents = agents;
    this.singleAssignment = singleAssignment;
  }

  List<Stmt> tick() {
    List<Stmt> tick = new ArrayList<>();
    agents.values().forEach(agent -> tick.addAll(protocol(agent)));
    agents.values().forEach(agent -> tick.addAll(evolution(agent)));
    tick.addAll(translation.commit());
    if (allowed != null) {
      tick.add(assign(allowed, translation.isAlive()));
    }
    for (Overflows some : overflows.values()) {
      Expr any = Exprs.not(Exprs.equal(some.culprit, 0));
      tick.addAll(Statements.when(any, List.of(translation.removeTransition()), List.of()));
    }
    return tick;
  }

  private List<Stmt> protocol(IsplAgent agent) {
    Span span = agent.written().name().span();
    Expr action = agent.action();
    List<IsplFile.Rule> rules = agent.written().protocol();
    if (action != null) {
      translation.cast(agent.name(), action, Dialect.Role::withChoice);
    }
    if (rules.isEmpty()) {
      return action == null ? List.of() : List.of(assign(action, Exprs.name(span, Builtin.ANY)));
    }
    Map<String, Expr> enabled = enabled(agent);
    IsplFile.Rule last = rules.get(rules.size() - 1);
    boolean total =
        last.condition() == null && rules.stream().noneMatch(r -> r.actions().isEmpty());
    List<Expr> guards = List.copyOf(enabled.values());
    List<Stmt> block = new ArrayList<>();
    if (!total) {
      Expr stuck = translation.auxiliary(span, "_stuck_" + agent, ValueType.BOOL, List.of());
      translation.cast(agent.name(), stuck, Dialect.Role::withStuck);
      block.add(assign(stuck, Exprs.not(Exprs.anyOf(span, guards))));
      block.addAll(Statements.when(stuck, List.of(translation.removeTransition()), List.of()));
    }
    if (action != null) {
      List<Expr> values =
          enabled.keySet().stream().map(name -> translation.value(span, name)).toList();
      Expr fallback = translation.value(span, agent.written().actions().get(0).name());
      if (values.size() > 1 && !isDeterministic(agent)) {
        block.addAll(Translation.draw(action, values, guards, fallback));
      } else {
        block.addAll(Translation.first(action, values, guards, fallback));
        if (values.size() > FEW_ACTIONS) {
          block.add(Translation.cutPoint(action));
        }
      }
    }
    return block;
  }

  private boolean isDeterministic(IsplAgent agent) {
    IsplTypeChecker conditions = new IsplTypeChecker(translation, agents, agent, false);
    List<Expr> guards = new ArrayList<>();
    for (IsplFile.Rule rule : agent.written().protocol()) {
      if (rule.actions().size() > 1) {
        return false;
      } else if (rule.condition() != null) {
        guards.add(conditions.bool(rule.condition()));
      }
    }
    return translation.areExclusive(guards);
  }

  /** When each action is allowed: lines are united, and Other applies where none does. */
  private Map<String, Expr> enabled(IsplAgent agent) {
    IsplTypeChecker conditions = new IsplTypeChecker(translation, agents, agent, false);
    Map<String, Expr> enabled = new LinkedHashMap<>();
    Expr earlier = Exprs.truth(agent.written().name().span(), false);
    for (IsplFile.Rule rule : agent.written().protocol()) {
      Expr guard =
          rule.condition() == null ? Exprs.not(earlier) : conditions.bool(rule.condition());
      earlier = Exprs.or(earlier, guard);
      for (Expr.Name action : rule.actions()) {
        IsplTypeChecker.requireAction(agent, action);
        enabled.merge(action.name(), guard, Exprs::or);
      }
    }
    return enabled;
  }

  private List<Stmt> evolution(IsplAgent agent) {
    IsplTypeChecker conditions = new IsplTypeChecker(translation, agents, agent, true);
    IsplTypeChecker values = new IsplTypeChecker(translation, agents, agent, false);
    Map<String, List<Translation.Option>> alternatives = new LinkedHashMap<>();
    for (IsplFile.Line line : agent.written().evolution()) {
      Set<String> assigned = new HashSet<>();
      List<Stmt> body = new ArrayList<>();
      for (IsplFile.Assignment assignment : line.assignments()) {
        if (singleAssignment && !assigned.isEmpty()) {
          throw new InputError(
              assignment.span(),
              "Under SingleAssignment a line assigns one variable.",
              "Give this assignment a line of its own.");
        } else if (!assigned.add(assignment.variable().name())) {
          throw new InputError(
              assignment.span(), "This line assigns " + assignment.variable().name() + " twice.");
        }
        body.addAll(assignment(agent, assignment, values));
      }
      alternatives
          .computeIfAbsent(
              singleAssignment ? assigned.iterator().next() : "", key -> new ArrayList<>())
          .add(new Translation.Option(conditions.bool(line.condition()), body));
    }
    List<Stmt> block = new ArrayList<>();
    alternatives.values().forEach(lines -> block.addAll(translation.anyOf(lines, List.of())));
    return block;
  }

  private List<Stmt> assignment(
      IsplAgent agent, IsplFile.Assignment assignment, IsplTypeChecker values) {
    Translation.Variable variable = values.variable(assignment.variable());
    Expr target = translation.deferred(variable);
    if (variable.type() instanceof ValueType.Enumeration type) {
      return List.of(assign(target, values.listed(assignment.value(), type)));
    }
    if (!(variable.type() instanceof ValueType.Range range)) {
      return List.of(assign(target, values.bool(assignment.value())));
    }
    RationalExpr value = values.number(assignment.value());
    Expr fits = value.isIn(range);
    if (Exprs.isTruth(fits, true)) {
      return List.of(assign(target, value.quotient()));
    }
    // Clamping changes no step that is kept, and spares the engine a search for errors.
    List<Stmt> store = List.of(assign(target, range.clamp(value.quotient())));
    String problem =
        agent
            + "."
            + assignment.variable().name()
            + " a value that is not in "
            + range.low()
            + ".."
            + range.high();
    if (assignment.value() instanceof Expr.Numeral || assignment.value() instanceof Expr.Negate) {
      throw new InputError(assignment.span(), "This gives " + problem + ".");
    }
    return Statements.when(fits, store, List.of(overflow(agent, assignment, problem)));
  }

  /** The statement that records that this assignment has left the range. */
  private Stmt overflow(IsplAgent agent, IsplFile.Assignment assignment, String problem) {
    Span span = assignment.span();
    String name = assignment.variable().name();
    Overflows some =
        overflows.computeIfAbsent(
            agent + "." + name,
            key -> {
              ValueType lines = new ValueType.Range(0, agent.written().evolution().size());
              Expr culprit =
                  translation.auxiliary(span, "_overflow_" + agent + "_" + name, lines, List.of());
              translation.atStartOfTick(assign(culprit, Exprs.number(span, 0)));
              return new Overflows(culprit);
            });
    if (allowed == null) {
      allowed = translation.auxiliary(span, "_allowed", ValueType.BOOL, List.of());
    }
    translation.report(
        new Expr.Binary(span, Operator.AND, allowed, Exprs.equal(some.culprit, ++some.count)),
        "Overflow: this can give " + problem + ". As in MCMAS, such a step is left out.");
    return assign(some.culprit, Exprs.number(span, some.count));
  }
}
