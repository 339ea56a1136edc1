package roundtable.internal.engine;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Rotations;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.TimedTerm;
import roundtable.internal.solve.Solver;
import roundtable.internal.solve.plan.Optimisation;

/**
 * The runs of one instance, and the parts that answer questions about them. This class only wires
 * the parts together. They keep what they have worked out, are for one thread at a time, and are
 * thrown away if work on them is stopped.
 */
public abstract class InterpretedSystem {
  private final Instance instance;
  private final Solver solver;
  private final Unrolling unrolling;
  private final CountedRuns runs;
  private final Horizon horizon;
  private final ErrorSearch errors;
  private final Witnesses witnesses;
  private final Rotations rotations;

  /** The knowledge that the solver is being asked about, if any. */
  private volatile @Nullable TimedTerm question;

  protected InterpretedSystem(Instance instance, Set<Optimisation> enabled) {
    Circuit circuit = new Circuit();
    this.instance = instance;
    this.solver = new Solver(circuit, enabled, this::difficulty);
    this.unrolling = new Unrolling(instance, circuit, null, new Context());
    this.runs = new CountedRuns(this);
    this.horizon = new Horizon(this);
    this.errors = new ErrorSearch(this);
    this.witnesses = new Witnesses(this);
    this.rotations = new Rotations(instance);
  }

  /** The engine of the instance's semantics. */
  public abstract Engine engine();

  /** The runs of an imported model whose every step from this time is blocked. */
  protected abstract Node deadlocked(int time);

  public Instance instance() {
    return instance;
  }

  public Solver solver() {
    return solver;
  }

  public Unrolling unrolling() {
    return unrolling;
  }

  public Circuit circuit() {
    return unrolling.circuit();
  }

  public CountedRuns runs() {
    return runs;
  }

  public Horizon horizon() {
    return horizon;
  }

  public ErrorSearch errors() {
    return errors;
  }

  public Rotations rotations() {
    return rotations;
  }

  public Witnesses witnesses() {
    return witnesses;
  }

  private Difficulty difficulty(Collection<Choice> choices) {
    TimedTerm asked = question;
    return asked != null && asked.term() instanceof Term.Modal modal
        ? Difficulty.of(instance, modal.group, asked.time(), choices)
        : Difficulty.of(instance, List.of(), 0, choices);
  }

  /** If the work is stopped, the question stays on record. */
  private <T extends @Nullable Node> T asking(Term.Modal term, int time, Supplier<T> work) {
    TimedTerm outer = question;
    question = new TimedTerm(term, time);
    T answer = work.get();
    question = outer;
    return answer;
  }

  /** Whether some run satisfies all of these. */
  public boolean someRun(Node... conditions) {
    return solver.satisfiable(circuit().and(List.of(conditions)));
  }

  private final class Context implements Unrolling.Context {
    @Override
    public Node holds(Term.Modal term, int time) {

      return asking(term, time, () -> engine().holds(term, time));
    }

    @Override
    public @Nullable Node holdsWhere(Term.Modal term, int time, Node guard) {
      return InterpretedSystem.this.<@Nullable Node>asking(
          term, time, () -> engine().holdsWhere(term, time, guard));
    }

    @Override
    public void expect(List<Term> terms, int time, Node guard) {
      if (terms.size() > 2) {
        terms.forEach(term -> engine().expect(term, time, guard));
      }
    }

    @Override
    public Node simplify(Node conjunction) {
      return solver.simplify(conjunction);
    }

    @Override
    public int end() {
      return horizon.requireEnd(null);
    }

    @Override
    public Node lasts(int time) {
      return runs.lasts(time);
    }

    @Override
    public int dialogueStart() {
      return horizon.dialogueStart();
    }
  }
}
