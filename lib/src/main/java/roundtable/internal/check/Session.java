package roundtable.internal.check;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.circuit.Node;
import roundtable.internal.elaborate.Compiler;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.engine.Engine;
import roundtable.internal.engine.InterpretedSystem;
import roundtable.internal.engine.bounded.BoundedEngine;
import roundtable.internal.engine.fixpoint.FixpointEngine;
import roundtable.internal.solve.plan.Optimisation;

/** A compiled model with its engine: all that has been worked out about it, from check to check. */
public final class Session extends InterpretedSystem {
  private final Elaborator elaborator;

  private @Nullable BoundedEngine bounded;
  private @Nullable FixpointEngine fixpoint;

  public Session(Compiler.Compiled model, Set<Optimisation> enabled) {
    super(model.instance(), enabled);
    this.elaborator = model.elaborator();

    elaborator.defineEnd(horizon()::requireEnd);
  }

  public Elaborator elaborator() {
    return elaborator;
  }

  public boolean isObservational() {
    return instance().semantics() == Semantics.OBSERVATIONAL;
  }

  @Override
  public Engine engine() {
    return switch (instance().semantics()) {
      case PERFECT_RECALL, CLOCK -> bounded();
      case OBSERVATIONAL -> states();
    };
  }

  /** The reachable states, whatever the semantics. The programs must use no knowledge or past. */
  public FixpointEngine states() {
    if (fixpoint == null) {
      fixpoint = new FixpointEngine(this);
    }
    return fixpoint;
  }

  @Override
  protected Node deadlocked(int time) {
    return states().deadlocked(time);
  }

  private BoundedEngine bounded() {
    if (bounded == null) {
      bounded = new BoundedEngine(this);
    }
    return bounded;
  }
}
