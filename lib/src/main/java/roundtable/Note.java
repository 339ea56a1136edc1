package roundtable;

/**
 * A warning that a result, though right, may not answer the question that was meant. It changes no
 * verdict.
 *
 * @param kind for programs to read, such as {@code time-zero}, {@code vacuous} or {@code stale}.
 *     Later releases may add kinds.
 * @param text for people to read; the wording may change
 */
public record Note(String kind, String text) {}
