package roundtable.naive;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import roundtable.naive.RandomModels.Feature;
import roundtable.naive.RandomModels.Profile;

/** A random model as far as it is written. Its arrays and families are all indexed by 1..n. */
final class Sketch {
  /** A type. The bounds count only for integers. */
  record Sort(String text, int low, int high) {
    static final Sort BOOL = new Sort("bool", 0, 1);
    static final Sort COLOUR = new Sort("Colour", 0, 2);

    static Sort range(int low, int high) {
      return new Sort(low + ".." + high, low, high);
    }

    boolean isInteger() {
      return !equals(BOOL) && !equals(COLOUR);
    }
  }

  /** Something to read or write. A {@code #} in its text stands for any index. */
  record Term(String text, Sort sort) {
    /** Whether it is the element of a variable with one dimension. */
    boolean isArray() {
      return text.matches("\\w+\\[#]");
    }

    String array() {
      return text.replace("[#]", "");
    }

    Term at(String index) {
      return new Term(text.replace("#", index), sort);
    }
  }

  final Views views;
  final boolean probabilities;
  final boolean knowledgeInPrograms;
  final boolean errors;

  /** Like an imported model, it then has no errors, and its programs use no knowledge or past. */
  final boolean blocks;

  final int n;

  /** What a formula may speak of. A term that is listed twice is picked twice as often. */
  final List<Term> terms = new ArrayList<>();

  final List<String> agents = new ArrayList<>();
  final List<String> labels = new ArrayList<>();

  /** Defs that take two truth values and read nothing else. */
  final List<String> connectives = new ArrayList<>();

  private final SplittableRandom random;
  private final StringBuilder text = new StringBuilder();
  private int names;

  Sketch(
      SplittableRandom random,
      Set<Feature> features,
      Views views,
      Profile profile,
      boolean blocks) {
    this.blocks = blocks;
    this.random = random;
    this.views = views;
    boolean synchronous = views != Views.OBSERVATIONAL;
    probabilities = features.contains(Feature.PROBABILITIES) && percent(60);
    knowledgeInPrograms =
        features.contains(Feature.KNOWLEDGE_IN_PROGRAMS) && synchronous && !blocks && percent(55);
    errors =
        features.contains(Feature.ERRORS) && profile == Profile.PROGRAMS && !blocks && percent(30);
    n =
        profile == Profile.FAMILY
            ? between(3, 5)
            : percent(profile == Profile.PADS ? 70 : 25) ? 3 : 2;
    line("param n = " + n);
  }

  void line(String line) {
    text.append(line).append('\n');
  }

  void insert(int offset, String lines) {
    text.insert(offset, lines);
  }

  String text() {
    return text.toString();
  }

  String newName(String stem) {
    return stem + ++names;
  }

  boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  int between(int low, int high) {
    return random.nextInt(low, high + 1);
  }

  <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  String oneOf(String... options) {
    return pick(List.of(options));
  }

  String maybe(int chance, Supplier<String> part) {
    return percent(chance) ? part.get() : "";
  }

  String probability() {
    return oneOf("1/2", "1/3", "0.75", "1/4", "2/5", "1/2", "0.75", oneOf("0", "1"));
  }

  static <T> List<T> join(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
