package roundtable.internal.ir;

/** The operators that look beyond one run, and so need an engine. */
public enum Modality {
  /** The group, pooling its views, knows that the argument is true. */
  KNOWS(Feature.KNOWLEDGE),
  /** The group, pooling its views, knows the argument's value. */
  KNOWS_VALUE(Feature.KNOWLEDGE),
  /** The argument is common knowledge in the group. */
  COMMON(Feature.KNOWLEDGE),
  /** The probability that the one agent gives to the argument is at least the bound. */
  AT_LEAST_LIKELY(Feature.KNOWLEDGE),
  /** That probability is above the bound. */
  MORE_LIKELY(Feature.KNOWLEDGE),
  EX(Feature.BRANCHING),
  EU(Feature.BRANCHING, Feature.INTERVAL),
  EG(Feature.BRANCHING, Feature.INTERVAL),
  /** Some fair, endless path satisfies the argument. */
  SOME_PATH(Feature.BRANCHING, Feature.INTERVAL),
  /** X on the path of the nearest {@link #SOME_PATH} round it. */
  PATH_NEXT(Feature.BRANCHING),
  /** U on that path. */
  PATH_UNTIL(Feature.BRANCHING, Feature.INTERVAL),
  /** The group can make the argument true in the next state, whatever the others do. */
  FORCE_NEXT(Feature.BRANCHING),
  /** The group can keep the argument true for ever. */
  FORCE_ALWAYS(Feature.BRANCHING, Feature.INTERVAL),
  /** The group can make the second argument true, and keep the first true until then. */
  FORCE_UNTIL(Feature.BRANCHING, Feature.INTERVAL),
  /** The argument holds in every reachable state that has a fair path. */
  EVERYWHERE(Feature.BRANCHING, Feature.INTERVAL);

  final int features;

  /** Whether it says what a group can force. */
  public boolean isStrategic() {
    return this == FORCE_NEXT || this == FORCE_ALWAYS || this == FORCE_UNTIL;
  }

  Modality(Feature... features) {
    this.features = Feature.mask(features);
  }
}
