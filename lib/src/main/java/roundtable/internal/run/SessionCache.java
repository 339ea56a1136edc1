package roundtable.internal.run;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import roundtable.internal.check.Session;

/**
 * Keeps the work on the last few models for the next call. A session is taken out while it is in
 * use, so calls never share one, and one that was stopped is simply not given back.
 */
public final class SessionCache {
  /** A session, and the number of calls that it has served. */
  public record Lease(ModelConfig setup, Session session, int uses) {}

  private static final int KEPT = 3;

  /** Each new formula leaves gates behind, so a session is started afresh now and then. */
  private static final int MAX_USES = 200;

  private static final Deque<SoftReference<Lease>> IDLE = new ArrayDeque<>();

  private SessionCache() {}

  public static Lease take(ModelConfig setup) {
    synchronized (IDLE) {
      for (Iterator<SoftReference<Lease>> leases = IDLE.iterator(); leases.hasNext(); ) {
        Lease lease = leases.next().get();
        if (lease != null && lease.setup().isSame(setup)) {
          leases.remove();
          return new Lease(setup, lease.session(), lease.uses() + 1);
        }
      }
    }
    return new Lease(setup, setup.open(), 1);
  }

  public static void giveBack(Lease lease) {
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
