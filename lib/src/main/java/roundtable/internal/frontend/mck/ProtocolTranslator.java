package roundtable.internal.frontend.mck;

import static roundtable.internal.syntax.ast.Statements.assign;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.frontend.ImportSizes;
import roundtable.internal.frontend.Namespace;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.ir.Dialect;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.text.Span;

/**
 * Translates an agent's protocol into statements of the environment. The program counter is a
 * variable that the agent does not see, since in MCK it observes only what is marked observable.
 */
final class ProtocolTranslator {
  private static final int FINISHED = -1;

  private final Translation translation;
  private final ConcurrentWrites writes;
  private final String agent;
  private final Set<String> actions = new LinkedHashSet<>();
  private final IdentityHashMap<MckScript.Statement, Integer> places = new IdentityHashMap<>();
  private final List<MckScript.Statement> resumptions = new ArrayList<>();

  /** What follows each statement. */
  private final IdentityHashMap<MckScript.Statement, Integer> successors = new IdentityHashMap<>();

  private final Expr place;
  private final @Nullable Expr action;
  private final String noAction;

  ProtocolTranslator(
      Translation translation,
      ConcurrentWrites writes,
      String agent,
      Span span,
      MckScript.Statement body) {
    this.translation = translation;
    this.writes = writes;
    this.agent = agent;
    placeOf(body);
    link(body, FINISHED);
    ValueType range = new ValueType.Range(0, resumptions.size());
    this.place = translation.auxiliary(span, "_place_" + agent, range, List.of());
    translation.cast(agent, place, Dialect.Role::withPlace);
    this.noAction = Namespace.unlike("none", new LinkedHashSet<>(actions));
    List<String> values = new ArrayList<>(List.of(noAction));
    values.addAll(actions);
    this.action = translation.actionVariable(span, agent, values);
  }

  private int placeOf(MckScript.Statement statement) {
    return places.computeIfAbsent(
        statement,
        key -> {
          resumptions.add(statement);
          return resumptions.size() - 1;
        });
  }

  private void link(MckScript.Statement statement, int next) {
    Budget.charge(ImportSizes.PLACE);
    successors.put(statement, next);
    if (statement instanceof MckScript.Action act && act.name() != null) {
      actions.add(act.name().name());
    } else if (statement instanceof MckScript.Sequence sequence) {
      List<MckScript.Statement> parts = sequence.parts();
      for (int i = 0; i < parts.size(); i++) {
        link(parts.get(i), i + 1 < parts.size() ? placeOf(parts.get(i + 1)) : next);
      }
    } else if (statement instanceof MckScript.If choice) {
      choice.branches().forEach(branch -> link(branch.body(), next));
      link(choice.otherwise(), next);
    } else if (statement instanceof MckScript.Do loop) {
      int head = placeOf(loop);
      loop.branches().forEach(branch -> link(branch.body(), head));
      if (loop.otherwise() != null) {
        link(loop.otherwise(), head);
      } else if (loop.exit() != null) {
        link(loop.exit(), next);
      } else if (next != FINISHED) {
        translation.warn(
            loop.span(),
            "Leaving this loop is assumed to take one tick. A break branch would say what happens in it.");
      }
    }
  }

  Expr place() {
    return place;
  }

  Set<String> actions() {
    return actions;
  }

  /** The condition that the agent does this action in the present tick. */
  Expr performs(Span span, String name) {
    return action == null || !actions.contains(name)
        ? Exprs.truth(span, false)
        : Exprs.binary(Operator.EQUAL, action, translation.value(span, name));
  }

  List<Stmt> tick(MckTypeChecker checker) {
    List<Stmt> tick = new ArrayList<>();
    if (action != null) {
      tick.add(assign(action, translation.value(place.span(), noAction)));
    }
    List<Translation.Option> options = new ArrayList<>();
    for (MckScript.Statement statement : resumptions) {
      options.add(
          new Translation.Option(Exprs.equal(place, options.size()), step(statement, checker)));
    }
    tick.addAll(Translation.firstOf(options, List.of()));
    return tick;
  }

  /** Goes through guards up to and including the first action. */
  private List<Stmt> step(MckScript.Statement statement, MckTypeChecker checker) {
    Budget.charge(ImportSizes.STATEMENT);
    if (statement instanceof MckScript.Sequence sequence) {
      return step(sequence.parts().get(0), checker);
    } else if (statement instanceof MckScript.If choice) {
      return choose(choice.branches(), step(choice.otherwise(), checker), checker);
    } else if (statement instanceof MckScript.Do loop) {
      MckScript.Statement fallback = loop.otherwise() != null ? loop.otherwise() : loop.exit();
      return choose(
          loop.branches(),
          fallback == null ? List.of(leave(loop)) : step(fallback, checker),
          checker);
    }
    MckScript.Action act = (MckScript.Action) statement;
    List<Stmt> block = new ArrayList<>();
    if (action != null && act.name() != null) {
      block.add(assign(action, translation.value(act.span(), act.name().name())));
    }
    act.writes().forEach(write -> block.addAll(writes.of(agent, write, checker)));
    block.add(leave(act));
    return block;
  }

  private Stmt leave(MckScript.Statement statement) {
    int next = Objects.requireNonNull(successors.get(statement));
    return assign(place, Exprs.number(place.span(), next == FINISHED ? resumptions.size() : next));
  }

  private List<Stmt> choose(
      List<MckScript.Branch> branches, List<Stmt> otherwise, MckTypeChecker checker) {
    return translation.anyOf(
        agent, checker.options(branches, body -> step(body, checker)), otherwise);
  }
}
