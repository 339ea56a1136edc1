package roundtable.internal.bdd;

/** A manager outgrew its cap on nodes, and must be closed. Another plan may do better. */
public final class NodeCapExceeded extends RuntimeException {
  private static final long serialVersionUID = 1;

  NodeCapExceeded() {
    super(null, null, false, false);
  }
}
