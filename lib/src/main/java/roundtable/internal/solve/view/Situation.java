package roundtable.internal.solve.view;

import java.util.List;
import roundtable.internal.circuit.Node;

/**
 * What is observed and what is possible, as pads are taken out of both.
 *
 * @param conditions the conjuncts of what is possible
 */
public record Situation(List<Node> rows, List<Node> conditions) {}
