package roundtable.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.circuit.Node;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.syntax.text.InputError;

/**
 * Says which runs count; no other class does. A run must satisfy {@code init}. It stops counting
 * when it takes a blocked step of an imported model, or can no longer be fair.
 */
public final class CountedRuns {
  private final InterpretedSystem system;
  private final Instance instance;
  private final List<Node> lasting = new ArrayList<>();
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

  /** The runs that have taken no blocked step up to this time. */
  Node lasts(int time) {
    Term alive = instance.alive();
    while (alive != null && lasting.size() <= time) {
      int now = lasting.size();
      Node before = now == 0 ? Node.TRUE : lasting.get(now - 1);
      Node node = system.circuit().and(before, system.unrolling().bit(alive, now));
      if (lasting.size() == now) {
        lasting.add(node);
      }
    }
    return alive == null ? Node.TRUE : lasting.get(time);
  }

  /** The runs that exist up to this time, fair or not. Errors of the model count on these. */
  public Node living(int time) {
    return system.circuit().and(starts(), lasts(time));
  }

  /** The runs that agents consider at this time. Only an imported model can have none. */
  public Node possible(int time) {
    return instance.fair().isEmpty()
        ? living(time)
        : system.circuit().and(living(time), system.engine().canStayFair(time));
  }

  /**
   * The runs that a term at a time is judged on: those that last, and can stay fair, as far as it
   * looks. An invariant is also judged on the runs that a deadlock cuts short.
   */
  public Node judgedOn(Term term, int time) {
    Horizon horizon = system.horizon();
    if (instance.semantics() == Semantics.OBSERVATIONAL && !instance.fair().isEmpty()) {
      return possible(
          Math.max(horizon.lookahead(term, time), Objects.requireNonNullElse(horizon.end(), 0)));
    }
    return possible(isInvariant(term) || readsAlive(term) ? time : horizon.lookahead(term, time));
  }

  /** Refuses knowledge of a future that some of the runs considered do not have. */
  void requireFutureOf(Term.Modal term, int time) {
    int last = instance.alive() == null ? time : system.horizon().lookahead(term, time);
    if (last > time && !readsAlive(term) && system.someRun(lasts(time), lasts(last).not())) {
      throw new Unsupported(
          null,
          "This asks what is known of the future, but some steps of the model are blocked.",
          null);
    }
  }

  /** A formula that reads the variable alive says for itself what holds after a deadlock. */
  private boolean readsAlive(Term term) {
    return instance.alive() instanceof Term.Read alive && term.cells().contains(alive.cell);
  }

  private static boolean isInvariant(Term term) {
    Term inner = term.op() == Op.NOT ? term.argument(0) : term;
    return term.op() == Op.NOT
        && inner.op() == Op.UNTIL
        && inner.argument(0).isTrue()
        && !inner.argument(1).uses(Feature.FUTURE);
  }
}
