package roundtable.internal.frontend.ispl;

import static roundtable.internal.frontend.Build.assign;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.frontend.Build;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** One step of an interpreted system: all agents pick actions, and then all evolve at once. */
final class JointStep {
  /** With more, it is cheaper for others to read the action than what it follows from. */
  private static final int FEW_ACTIONS = 4;

  private final Translation draft;
  private final Map<String, IsplAgent> parties;
  private final boolean singleAssignment;
  private final List<Expr> overflows = new ArrayList<>();

  JointStep(Translation draft, Map<String, IsplAgent> parties, boolean singleAssignment) {
    this.draft = draft;
    this.parties = parties;
    this.singleAssignment = singleAssignment;
  }

  List<Stmt> tick() {
    List<Stmt> tick = new ArrayList<>();
    parties.values().forEach(party -> tick.addAll(protocol(party)));
    parties.values().forEach(party -> tick.addAll(evolution(party)));
    tick.addAll(draft.commit());
    // Only a step that the protocols allow is worth a warning.
    overflows.forEach(flag -> tick.add(assign(flag, Build.and(draft.isAlive(), flag))));
    overflows.forEach(
        flag -> tick.addAll(Build.when(flag, List.of(draft.removeTransition()), List.of())));
    return tick;
  }

  private List<Stmt> protocol(IsplAgent party) {
    Span span = party.written().name().span();
    Expr action = party.action();
    List<Ispl.Rule> rules = party.written().protocol();
    if (rules.isEmpty()) {
      return action == null ? List.of() : List.of(assign(action, new Expr.Name(span, "any")));
    }
    Map<String, Expr> enabled = enabled(party);
    Ispl.Rule last = rules.get(rules.size() - 1);
    boolean total =
        last.condition() == null && rules.stream().noneMatch(r -> r.actions().isEmpty());
    List<Expr> guards = List.copyOf(enabled.values());
    List<Stmt> block = new ArrayList<>();
    if (!total) {
      Expr stuck = Build.not(Build.anyOf(span, guards));
      block.addAll(Build.when(stuck, List.of(draft.removeTransition()), List.of()));
    }
    if (action != null) {
      List<Expr> values = enabled.keySet().stream().map(name -> draft.value(span, name)).toList();
      Expr resort = draft.value(span, party.written().actions().get(0).name());
      if (values.size() > 1 && !isDeterministic(party)) {
        block.addAll(Translation.draw(action, values, guards, resort));
      } else {
        block.addAll(Translation.first(action, values, guards, resort));
        if (values.size() > FEW_ACTIONS) {
          block.add(Translation.named(action));
        }
      }
    }
    return block;
  }

  private boolean isDeterministic(IsplAgent party) {
    Conditions conditions = new Conditions(draft, parties, party, false);
    List<Expr> guards = new ArrayList<>();
    for (Ispl.Rule rule : party.written().protocol()) {
      if (rule.actions().size() > 1) {
        return false;
      } else if (rule.condition() != null) {
        guards.add(conditions.bool(rule.condition()));
      }
    }
    return draft.areExclusive(guards);
  }

  /** When each action is allowed: lines are united, and Other applies where none does. */
  private Map<String, Expr> enabled(IsplAgent party) {
    Conditions conditions = new Conditions(draft, parties, party, false);
    Map<String, Expr> enabled = new LinkedHashMap<>();
    Expr earlier = Build.truth(party.written().name().span(), false);
    for (Ispl.Rule rule : party.written().protocol()) {
      Expr guard =
          rule.condition() == null ? Build.not(earlier) : conditions.bool(rule.condition());
      earlier = Build.or(earlier, guard);
      for (Expr.Name action : rule.actions()) {
        Conditions.requireAction(party, action);
        enabled.merge(action.name(), guard, Build::or);
      }
    }
    return enabled;
  }

  private List<Stmt> evolution(IsplAgent party) {
    Conditions conditions = new Conditions(draft, parties, party, true);
    Conditions values = new Conditions(draft, parties, party, false);
    Map<String, List<Translation.Option>> contests = new LinkedHashMap<>();
    for (Ispl.Line line : party.written().evolution()) {
      Set<String> assigned = new HashSet<>();
      List<Stmt> body = new ArrayList<>();
      for (Ispl.Assignment assignment : line.assignments()) {
        if (singleAssignment && !assigned.isEmpty()) {
          throw new InputError(
              assignment.span(),
              "Under SingleAssignment a line assigns one variable.",
              "Give this assignment a line of its own.");
        } else if (!assigned.add(assignment.variable().name())) {
          throw new InputError(
              assignment.span(), "This line assigns " + assignment.variable().name() + " twice.");
        }
        body.addAll(assignment(party, assignment, values));
      }
      contests
          .computeIfAbsent(
              singleAssignment ? assigned.iterator().next() : "", key -> new ArrayList<>())
          .add(new Translation.Option(conditions.bool(line.condition()), body));
    }
    List<Stmt> block = new ArrayList<>();
    contests.values().forEach(lines -> block.addAll(draft.anyOf(lines, List.of())));
    return block;
  }

  private List<Stmt> assignment(IsplAgent party, Ispl.Assignment assignment, Conditions values) {
    Translation.Variable variable = values.variable(assignment.variable());
    Expr target = draft.deferred(variable);
    if (variable.type() instanceof ValueType.Enumeration type) {
      return List.of(assign(target, values.listed(assignment.value(), type)));
    }
    if (!(variable.type() instanceof ValueType.Range range)) {
      return List.of(assign(target, values.bool(assignment.value())));
    }
    Ratio value = values.number(assignment.value());
    Expr fits = value.isIn(range);
    if (Build.is(fits, true)) {
      return List.of(assign(target, value.quotient()));
    }
    // Clamping changes no step that is kept, and spares the engine a search for errors.
    List<Stmt> store = List.of(assign(target, Build.clamp(value.quotient(), range)));
    String problem =
        party
            + "."
            + assignment.variable().name()
            + " a value that is not in "
            + range.low()
            + ".."
            + range.high();
    if (assignment.value() instanceof Expr.Numeral || assignment.value() instanceof Expr.Negate) {
      throw new InputError(assignment.span(), "This gives " + problem + ".");
    }
    Expr overflow =
        draft.incident(
            assignment.span(),
            "Overflow: this can give " + problem + ". As in MCMAS, such a step is left out.",
            false);
    overflows.add(overflow);
    return Build.when(fits, store, List.of(assign(overflow, Build.truth(overflow.span(), true))));
  }
}
