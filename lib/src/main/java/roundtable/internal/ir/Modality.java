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
  EG(Feature.BRANCHING, Feature.INTERVAL);

  final int features;

  Modality(Feature... features) {
    this.features = Feature.mask(features);
  }
}
