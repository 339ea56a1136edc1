package roundtable.internal.run;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.engine.ModelError;
import roundtable.internal.explain.Explainer;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.explanation.ExplanationLayout;
import roundtable.internal.syntax.text.InputError;

/**
 * Keeps the sessions of the last few models for the next call. A session is taken out while it is
 * in use, so calls never share one, and one whose work was stopped is not put back.
 */
public final class SessionCache {
  /**
   * A session that one call has to itself.
   *
   * @param advice the advice on failing guesses so far, by check and binding. It is slower to
   *     compute than the verdict.
   * @param uses the number of calls that the session has served
   */
  public record Lease(
      ModelConfig config, Session session, Map<String, List<Block>> advice, int uses) {}

  private static final int KEPT = 3;

  /** Each new formula leaves gates behind, so a session is started afresh now and then. */
  private static final int MAX_USES = 200;

  private static final Deque<SoftReference<Lease>> IDLE = new ArrayDeque<>();

  private SessionCache() {}

  /**
   * Does work on a model's session. An error of the model is thrown as an {@link ExplainedError}.
   */
  public static <T> T use(ModelConfig config, Function<Lease, T> work) {
    return use(take(config, 1), work);
  }

  /** Does more work for the call that last used the session, and so counts no further use. */
  static <T> T resume(ModelConfig config, Function<Lease, T> work) {
    return use(take(config, 0), work);
  }

  private static <T> T use(Lease lease, Function<Lease, T> work) {
    try {
      T answer = work.apply(lease);
      Budget.poll(); // If the call has been given up, its diagrams are about to be destroyed.
      giveBack(lease);
      return answer;
    } catch (ModelError fault) {
      Session session = lease.session();
      throw new ExplainedError(
          fault,
          lease.config(),
          ExplanationLayout.of(session, new Explainer(session).error(fault)));
    } catch (InputError mistake) {
      giveBack(lease);
      throw mistake;
    }
  }

  private static Lease take(ModelConfig config, int uses) {
    synchronized (IDLE) {
      for (Iterator<SoftReference<Lease>> leases = IDLE.iterator(); leases.hasNext(); ) {
        Lease lease = leases.next().get();
        if (lease != null && lease.config().isSame(config)) {
          leases.remove();
          return new Lease(config, lease.session(), lease.advice(), lease.uses() + uses);
        }
      }
    }
    return new Lease(config, config.open(), new HashMap<>(), 1);
  }

  private static void giveBack(Lease lease) {
    synchronized (IDLE) {
      if (lease.uses() < MAX_USES) {
        IDLE.addFirst(new SoftReference<>(lease));
      }
      if (IDLE.size() > KEPT) {
        IDLE.removeLast();
      }
    }
  }
}
