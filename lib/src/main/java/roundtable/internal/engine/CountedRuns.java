package roundtable.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Dialogue;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.syntax.text.InputError;

/**
 * Says which runs count; no other class does.
 *
 * <p>A run must satisfy {@code init}. It may <em>end</em>, as one of an imported model does in a
 * deadlock. It then counts up to its last time, whatever a formula looks at: {@link #lasts} tells
 * the operators of time where to stop. A step that is blocked while another is open, or after which
 * the run cannot be fair, ends nothing. No run takes it.
 */
public final class CountedRuns {
  private record Interval(int first, int last) {}

  private final InterpretedSystem system;
  private final Instance instance;
  private final List<Node> lasting = new ArrayList<>();
  private final Map<Interval, Node> followed = new HashMap<>();
  private @Nullable Node starts;

  CountedRuns(InterpretedSystem system) {
    this.system = system;
    this.instance = system.instance();
  }

  /** The runs that satisfy {@code init}. It is an error if a start goes wrong, or none exists. */
  public Node starts() {
    if (starts == null) {
      system.errors().refuseBadStarts();
      List<Node> conditions = new ArrayList<>();
      instance.init().forEach(init -> conditions.add(system.unrolling().bit(init.term(), 0)));
      if (!instance.dialect().imported()) {
        requireSome(conditions);
      }
      starts = system.circuit().and(conditions);
    }
    return starts;
  }

  private void requireSome(List<Node> conditions) {
    boolean none = !system.someRun(system.circuit().and(conditions));
    for (int i = 0; none && i < conditions.size(); i++) {
      if (!system.someRun(system.circuit().and(conditions.subList(0, i + 1)))) {
        throw new InputError(
            instance.init().get(i).span(),
            "No start satisfies "
                + (i == 0 ? "this init" : "this init and those before it")
                + ", so the model has no runs.",
            "Weaken it, or check the params and initial values.");
      }
    }
  }

  /** The runs that have this time: they have neither ended before it nor taken a blocked step. */
  Node lasts(int time) {
    while (instance.runsMayEnd() && lasting.size() <= time) {
      int now = lasting.size();
      Node before = now == 0 ? Node.TRUE : lasting.get(now - 1);
      Node node = system.circuit().and(before, goesOn(system.unrolling(), now));
      if (lasting.size() == now) {
        lasting.add(node);
      }
    }
    return lasting.isEmpty() ? Node.TRUE : lasting.get(time);
  }

  /** The step to this time is not blocked, and what was announced in it is true. */
  private static Node goesOn(Unrolling unrolling, int time) {
    Term alive = unrolling.instance().alive();
    Dialogue.Line line = unrolling.line(time - 1);
    return line != null
        ? unrolling.bit(line.condition(), time - 1)
        : alive != null ? unrolling.bit(alive, time) : Node.TRUE;
  }

  /** What a run of any unrolling must meet at this time to be living, if it was so before. */
  public static Node condition(Unrolling unrolling, int time) {
    List<Node> conditions = new ArrayList<>(List.of(goesOn(unrolling, time)));
    if (time == 0) {
      unrolling.instance().init().forEach(init -> conditions.add(unrolling.bit(init.term(), 0)));
    }
    return unrolling.circuit().and(conditions);
  }

  /** Throws if the model has a dialogue, and the semantics cannot give that a meaning. */
  public void requireMeaning() {
    Dialogue dialogue = instance.dialogue();
    if (dialogue != null && instance.semantics() == Semantics.OBSERVATIONAL) {
      throw new Unsupported(
          dialogue.span(),
          "A dialogue has no meaning under the observational semantics, where agents forget what was said.",
          "Use perfect-recall or clock, or write [!φ] in the formula.");
    }
  }

  /** The runs that exist up to this time, fair or not. Errors of the model count on these. */
  public Node living(int time) {
    return system.circuit().and(starts(), lasts(time));
  }

  /** The runs that agents consider at this time. Only an imported model can have none. */
  public Node possible(int time) {
    requireMeaning();
    return instance.fair().isEmpty()
        ? living(time)
        : system.circuit().and(living(time), system.engine().canStayFair(time));
  }

  /** The runs that a term at a time is judged on. */
  public Node judgedOn(Term term, int time) {
    return followed(time, system.horizon().lookahead(term, time));
  }

  /**
   * The runs that are possible at a time, followed to a later one or until they end. Each can be
   * followed in some way, so how far to look never changes which of them count.
   */
  public Node followed(int time, int last) {
    // Not computeIfAbsent: working it out can unroll knowledge, which comes back here.
    Node runs = followed.get(new Interval(time, last));
    if (runs == null) {
      runs = follow(time, last);
      followed.put(new Interval(time, last), runs);
    }
    return runs;
  }

  private Node follow(int time, int until) {
    // A line of a dialogue blocks no step: a run goes on, or ends there.
    int last = system.unrolling().stateTime(until);
    if (instance.semantics() == Semantics.OBSERVATIONAL && !instance.fair().isEmpty()) {
      // A run that ends is not fair.
      return possible(Math.max(last, Objects.requireNonNullElse(system.horizon().end(), 0)));
    }
    Node possible = possible(time);
    if (last <= time || !instance.dialect().imported() || instance.alive() == null) {
      return possible;
    }
    List<Node> ways = new ArrayList<>(List.of(lasts(last)));
    for (int t = time; t < last; t++) {
      ways.add(system.circuit().and(lasts(t), system.deadlocked(t)));
    }
    return system.circuit().and(possible, system.circuit().or(ways));
  }

  /** The last time of a run, or the limit if it goes on that long. */
  public int lastTime(Assignment run, int limit) {
    int last = limit;
    while (last > 0 && !run.holds(lasts(last))) {
      last--;
    }
    return last;
  }
}
