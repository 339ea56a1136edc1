package roundtable.internal.circuit;

import java.util.List;
import java.util.Set;

/**
 * Values that were put in a uniformly drawn order.
 *
 * @param outcome the digits of the values in that order
 * @param tally nodes that say just how often each value occurs
 * @param tickets the choices that picked the order
 */
public record Shuffle(List<Node> outcome, List<Node> tally, Set<Choice> tickets) {}
