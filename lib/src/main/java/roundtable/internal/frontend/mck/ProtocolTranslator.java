package roundtable.internal.frontend.mck;

import static roundtable.internal.frontend.Build.assign;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.frontend.Build;
import roundtable.internal.frontend.Namespace;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.text.Span;

/**
 * An agent's protocol as one tick of the environment. Its place is a variable that it does not see,
 * as in MCK, where an agent observes only what is marked so.
 */
final class ProtocolTranslator {
  private static final int FINISHED = -1;

  private final Translation draft;
  private final Writes writes;
  private final String agent;
  private final Set<String> actions = new LinkedHashSet<>();
  private final IdentityHashMap<Script.Statement, Integer> places = new IdentityHashMap<>();
  private final List<Script.Statement> resumptions = new ArrayList<>();

  /** What follows each statement. */
  private final IdentityHashMap<Script.Statement, Integer> successors = new IdentityHashMap<>();

  private final Expr place;
  private final @Nullable Expr action;
  private final String noAction;

  ProtocolTranslator(
      Translation draft, Writes writes, String agent, Span span, Script.Statement body) {
    this.draft = draft;
    this.writes = writes;
    this.agent = agent;
    placeOf(body);
    link(body, FINISHED);
    ValueType range = new ValueType.Range(0, resumptions.size());
    this.place = draft.working(span, "_place_" + agent, range, List.of()).read();
    this.noAction = Namespace.unlike("none", new LinkedHashSet<>(actions));
    List<String> values = new ArrayList<>(List.of(noAction));
    values.addAll(actions);
    this.action =
        actions.isEmpty()
            ? null
            : draft
                .working(
                    span,
                    agent + "_Action",
                    draft.enumeration(span, agent + "_Actions", values),
                    List.of())
                .read();
  }

  private int placeOf(Script.Statement statement) {
    return places.computeIfAbsent(
        statement,
        key -> {
          resumptions.add(statement);
          return resumptions.size() - 1;
        });
  }

  private void link(Script.Statement statement, int next) {
    successors.put(statement, next);
    if (statement instanceof Script.Action act && act.name() != null) {
      actions.add(act.name().name());
    } else if (statement instanceof Script.Sequence sequence) {
      List<Script.Statement> parts = sequence.parts();
      for (int i = 0; i < parts.size(); i++) {
        link(parts.get(i), i + 1 < parts.size() ? placeOf(parts.get(i + 1)) : next);
      }
    } else if (statement instanceof Script.If choice) {
      choice.branches().forEach(branch -> link(branch.body(), next));
      link(choice.otherwise(), next);
    } else if (statement instanceof Script.Do loop) {
      int head = placeOf(loop);
      loop.branches().forEach(branch -> link(branch.body(), head));
      if (loop.otherwise() != null) {
        link(loop.otherwise(), head);
      } else if (loop.exit() != null) {
        link(loop.exit(), next);
      } else if (next != FINISHED) {
        draft.warn(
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

  /** That the agent does this action in the present tick. */
  Expr performs(Span span, String name) {
    return action == null || !actions.contains(name)
        ? Build.truth(span, false)
        : Build.binary(Operator.EQUAL, action, draft.value(span, name));
  }

  List<Stmt> tick(Typing typing) {
    List<Stmt> tick = new ArrayList<>();
    if (action != null) {
      tick.add(assign(action, draft.value(place.span(), noAction)));
    }
    List<Translation.Option> options = new ArrayList<>();
    for (Script.Statement statement : resumptions) {
      options.add(
          new Translation.Option(Build.equal(place, options.size()), step(statement, typing)));
    }
    tick.addAll(Translation.firstOf(options, List.of()));
    return tick;
  }

  /** Goes through guards up to and including the first action. */
  private List<Stmt> step(Script.Statement statement, Typing typing) {
    if (statement instanceof Script.Sequence sequence) {
      return step(sequence.parts().get(0), typing);
    } else if (statement instanceof Script.If choice) {
      return choose(choice.branches(), step(choice.otherwise(), typing), typing);
    } else if (statement instanceof Script.Do loop) {
      Script.Statement fallback = loop.otherwise() != null ? loop.otherwise() : loop.exit();
      return choose(
          loop.branches(),
          fallback == null ? List.of(leave(loop)) : step(fallback, typing),
          typing);
    }
    Script.Action act = (Script.Action) statement;
    List<Stmt> block = new ArrayList<>();
    if (action != null && act.name() != null) {
      block.add(assign(action, draft.value(act.span(), act.name().name())));
    }
    act.writes().forEach(write -> block.addAll(writes.of(agent, write, typing)));
    block.add(leave(act));
    return block;
  }

  private Stmt leave(Script.Statement statement) {
    int next = Objects.requireNonNull(successors.get(statement));
    return assign(place, Build.number(place.span(), next == FINISHED ? resumptions.size() : next));
  }

  private List<Stmt> choose(List<Script.Branch> branches, List<Stmt> otherwise, Typing typing) {
    List<Translation.Option> options = new ArrayList<>();
    branches.forEach(
        branch ->
            options.add(
                new Translation.Option(typing.bool(branch.guard()), step(branch.body(), typing))));
    return draft.anyOf(options, otherwise);
  }
}
