package roundtable.internal.engine;

import java.util.List;
import roundtable.internal.ir.Agent;

/**
 * What the strategy that was found relies on, and a reader may not expect.
 *
 * @param peeking the members that act on more than they see
 * @param byDefault whether it wins by a blocked step, or by keeping paths unfair
 */
public record StrategyCaveats(List<Agent> peeking, boolean byDefault) {}
