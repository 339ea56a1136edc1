package roundtable.internal.circuit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongBinaryOperator;
import roundtable.internal.budget.Budget;

/** Exact arithmetic on words. The compiler has made sure that no result overflows. */
public final class Words {
  /** Up to this many values, a word is handled one value at a time. */
  private static final int FEW = 256;

  private static final int LONG_CHAIN = 4;
  private static final int FEW_TERMS = 24;

  private final Circuit circuit;
  private final BinaryArithmetic binary;
  private final Residues residues;

  public Words(Circuit circuit) {
    this.circuit = circuit;
    this.binary = new BinaryArithmetic(circuit);
    this.residues = circuit.residues();
  }

  private static boolean isConstant(Word word) {
    return word.low() == word.high();
  }

  private static long count(Word word) {
    return word instanceof Word.Cases cases ? cases.guards().size() : word.high() - word.low() + 1;
  }

  private static boolean fewPairs(Word left, Word right) {
    return count(left) <= FEW && count(right) <= FEW && count(left) * count(right) <= 4 * FEW;
  }

  public Node is(Word word, long value) {
    if (value < word.low() || value > word.high() || isConstant(word)) {
      return Node.of(value == word.low());
    } else if (word instanceof Word.Flag flag) {
      return flag.node().notIf(value == 0);
    } else if (word instanceof Word.Chosen chosen) {
      return circuit.is(chosen.choice(), value - chosen.low());
    } else if (word instanceof Word.Cases cases) {
      return cases.guards().getOrDefault(value, Node.FALSE);
    }
    return circuit.and(atLeast(word, value), atLeast(word, value + 1).not());
  }

  private Node atLeast(Word word, long bound) {
    if (bound <= word.low() || bound > word.high()) {
      return Node.of(bound <= word.low());
    }
    if (word instanceof Word.Sum || count(word) > FEW) {
      Word.Sum sum = asSum(word);
      return circuit.atLeast(sum.weights(), bound - sum.offset());
    }
    SortedMap<Long, Node> cases = cases(word);
    SortedMap<Long, Node> above = cases.tailMap(bound);
    return 2 * above.size() <= cases.size()
        ? circuit.or(above.values())
        : circuit.or(cases.headMap(bound).values()).not();
  }

  public Node equal(Word left, Word right) {
    if (left instanceof Word.Flag a && right instanceof Word.Flag b) {
      return circuit.iff(a.node(), b.node());
    }
    return residues.noteEqual(compare(left, right), left, right);
  }

  private Node compare(Word left, Word right) {
    if (isConstant(left) || isConstant(right)) {
      return isConstant(left) ? is(right, left.low()) : is(left, right.low());
    } else if (left.equals(right)) {
      return Node.TRUE;
    } else if (count(left) > FEW || count(right) > FEW) {
      return is(difference(left, right), 0);
    }
    List<Node> matches = new ArrayList<>();
    cases(left).forEach((value, guard) -> matches.add(circuit.and(guard, is(right, value))));
    return circuit.or(matches);
  }

  public Node less(Word left, Word right) {
    if (isConstant(left)) {
      return atLeast(right, left.low() + 1);
    }
    return isConstant(right)
        ? atLeast(left, right.low()).not()
        : atLeast(difference(right, left), 1);
  }

  private Word difference(Word from, Word taken) {
    return linear(List.of(from, scale(taken, -1)));
  }

  public Word sum(List<Word> operands) {
    return residues.noteSum(Echo.resolve(add(operands)), operands);
  }

  private Word add(List<Word> operands) {
    List<Word> varying = operands.stream().filter(word -> !isConstant(word)).toList();
    long constant = operands.stream().filter(Words::isConstant).mapToLong(Word::low).sum();
    if (varying.isEmpty()) {
      return Word.constant(constant);
    }
    Word first = varying.get(0);
    if (varying.size() == 1 && first instanceof Word.Chosen chosen) {
      return new Word.Chosen(chosen.choice(), chosen.low() + constant);
    }
    Word second = varying.size() == 1 ? Word.constant(0) : varying.get(1);
    if (varying.size() <= 2
        && first instanceof Word.Cases
        && !(second instanceof Word.Sum)
        && fewPairs(first, second)) {
      return pairwise(first, second, (a, b) -> a + b + constant);
    }
    return linear(operands);
  }

  private Word.Sum linear(List<Word> operands) {
    SortedMap<Node, Long> weights = new TreeMap<>();
    long offset = 0;
    long low = 0;
    long high = 0;
    for (Word operand : operands) {
      Word.Sum sum = asSum(operand);
      sum.weights().forEach((node, weight) -> weights.merge(node, weight, Math::addExact));
      offset = Math.addExact(offset, sum.offset());
      low += operand.low();
      high += operand.high();
    }
    return new Word.Sum(offset, weights, low, high);
  }

  private Word scale(Word word, long factor) {
    if (word instanceof Word.Cases) {
      return pairwise(word, Word.constant(factor), (a, b) -> a * b);
    }
    Word.Sum sum = asSum(word);
    SortedMap<Node, Long> weights = new TreeMap<>(sum.weights());
    weights.replaceAll((node, weight) -> Math.multiplyExact(weight, factor));
    long a = word.low() * factor;
    long b = word.high() * factor;
    return new Word.Sum(
        Math.multiplyExact(sum.offset(), factor), weights, Math.min(a, b), Math.max(a, b));
  }

  public Word times(Word left, Word right) {
    if (isConstant(left) || isConstant(right)) {
      Word word = isConstant(left) ? right : left;
      long factor = (isConstant(left) ? left : right).low();
      return residues.noteMultiple(scale(word, factor), word, factor);
    }
    if (fewPairs(left, right)) {
      return pairwise(left, right, (a, b) -> a * b);
    }
    List<Word> partials = new ArrayList<>(List.of(scale(right, left.low())));
    List<Node> bits = bits(left, left.low(), left.high());
    Word.Sum factor = fromBits(bits(right, right.low(), right.high()), right.low(), right.high());
    for (int i = 0; i < bits.size(); i++) {
      partials.add(scale(orZero(bits.get(i), factor), 1L << i));
    }
    return linear(partials);
  }

  private Word orZero(Node condition, Word.Sum sum) {
    SortedMap<Node, Long> weights = new TreeMap<>(Map.of(condition, sum.offset()));
    sum.weights()
        .forEach(
            (node, weight) -> weights.merge(circuit.and(condition, node), weight, Math::addExact));
    return new Word.Sum(0, weights, Math.min(0, sum.low()), Math.max(0, sum.high()));
  }

  /** Rounds down. Division by zero gives 0; the checker reports it before anyone can see that. */
  public Word divide(Word left, Word right, boolean remainder) {
    Word result = divideByCases(left, right, remainder);
    return remainder && isConstant(right)
        ? residues.noteRemainder(result, left, right.low())
        : result;
  }

  private Word divideByCases(Word left, Word right, boolean remainder) {
    if (fewPairs(left, right)) {
      return pairwise(
          left,
          right,
          (a, b) -> b == 0 ? 0 : remainder ? Math.floorMod(a, b) : Math.floorDiv(a, b));
    }
    Word result = Word.constant(0);
    for (Map.Entry<Long, Node> divisor : cases(right).entrySet()) {
      if (divisor.getKey() != 0) {
        result = ite(divisor.getValue(), divide(left, divisor.getKey(), remainder), result);
      }
    }
    return result;
  }

  private Word divide(Word word, long divisor, boolean remainder) {
    if (divisor < 0) {
      return scale(divide(scale(word, -1), -divisor, remainder), remainder ? -1 : 1);
    }
    long base = Math.floorDiv(word.low(), divisor);
    BinaryArithmetic.Division division =
        binary.divide(bits(word, base * divisor, word.high()), divisor);
    return remainder
        ? fromBits(division.remainder(), 0, divisor - 1)
        : fromBits(division.quotient(), base, Math.floorDiv(word.high(), divisor));
  }

  public Word ite(Node condition, Word then, Word otherwise) {
    if (condition.isConstant() || then.equals(otherwise)) {
      return condition.isFalse() ? otherwise : then;
    }
    if (then instanceof Word.Flag a && otherwise instanceof Word.Flag b) {
      return new Word.Flag(circuit.ite(condition, a.node(), b.node()));
    }
    return residues.noteEither(either(condition, then, otherwise), condition, then, otherwise);
  }

  private Word either(Node condition, Word then, Word otherwise) {
    if (count(then) <= FEW && count(otherwise) <= FEW) {
      SortedMap<Long, Node> guards = new TreeMap<>(cases(then));
      guards.putAll(cases(otherwise));
      guards.replaceAll(
          (value, unused) -> circuit.ite(condition, is(then, value), is(otherwise, value)));
      return fromCases(guards);
    }
    long low = Math.min(then.low(), otherwise.low());
    long high = Math.max(then.high(), otherwise.high());
    return fromBits(
        binary.ite(condition, bits(then, low, high), bits(otherwise, low, high)), low, high);
  }

  /** The value of the first condition that holds. A long chain costs its length, not its square. */
  public Word firstOf(List<Node> conditions, List<Word> values, Word otherwise) {
    if (conditions.size() < LONG_CHAIN
        || count(otherwise) > FEW
        || values.stream().anyMatch(value -> count(value) > FEW)) {
      Word result = otherwise;
      for (int i = conditions.size() - 1; i >= 0; i--) {
        result = ite(conditions.get(i), values.get(i), result);
      }
      return result;
    }
    Map<Word, List<Node>> taken = new LinkedHashMap<>();
    Node open = Node.TRUE;
    for (int i = 0; i < conditions.size(); i++) {
      taken
          .computeIfAbsent(values.get(i), key -> new ArrayList<>())
          .add(circuit.and(open, conditions.get(i)));
      open = circuit.and(open, conditions.get(i).not());
    }
    taken.computeIfAbsent(otherwise, key -> new ArrayList<>()).add(open);
    SortedMap<Long, List<Node>> ways = new TreeMap<>();
    taken.forEach(
        (word, when) -> {
          Node guard = circuit.or(when);
          cases(word)
              .forEach(
                  (value, is) ->
                      ways.computeIfAbsent(value, key -> new ArrayList<>())
                          .add(circuit.and(guard, is)));
        });
    return fromWays(ways);
  }

  /** The option that the index picks, counting from {@code first}; any of them if out of range. */
  public Word select(Word index, long first, List<Word> options) {
    if (options.get(0) instanceof Word.Flag && options.size() > 2) {
      List<Node> picked = new ArrayList<>();
      for (int i = 0; i < options.size(); i++) {
        picked.add(circuit.and(is(index, first + i), ((Word.Flag) options.get(i)).node()));
      }
      return new Word.Flag(circuit.or(picked));
    }
    Word result = options.get(0);
    for (int i = 1; i < options.size(); i++) {
      result = ite(is(index, first + i), options.get(i), result);
    }
    return result;
  }

  /** The word where it is within the bounds, and some value within them elsewhere. */
  public Word clamp(Word word, long low, long high) {
    if (word.low() >= low && word.high() <= high) {
      return word;
    }
    if (count(word) <= FEW) {
      return pairwise(word, Word.constant(0), (a, b) -> Math.max(low, Math.min(high, a)));
    }
    Node inside = circuit.and(atLeast(word, low), atLeast(word, high + 1).not());
    List<Node> bits = new ArrayList<>(bits(word, low, high));
    bits.replaceAll(bit -> circuit.and(inside, bit));
    return fromBits(bits, low, high);
  }

  /** A count over many agents has unary digits, since a plan can cut thresholds but not adders. */
  private static boolean hasBinaryDigits(Word word) {
    return word instanceof Word.Chosen
        || count(word) > FEW
        || (word instanceof Word.Sum sum
            && sum.weights().size() <= FEW_TERMS
            && count(word) > 4L * sum.weights().size());
  }

  /** Nodes that are equal on two runs exactly if the word is. */
  public List<Node> digits(Word word) {
    if (word instanceof Word.Flag flag) {
      return List.of(flag.node());
    }
    List<Node> digits = digitsOfNumber(word);
    residues.noteDigits(word, digits);
    return digits;
  }

  private List<Node> digitsOfNumber(Word word) {
    if (hasBinaryDigits(word)) {
      return bits(word, word.low(), word.high());
    }
    if (word instanceof Word.Cases cases) {
      return List.copyOf(cases.guards().tailMap(word.low() + 1).values());
    }
    List<Node> steps = new ArrayList<>();
    for (long value = word.low() + 1; value <= word.high(); value++) {
      steps.add(atLeast(word, value));
    }
    return steps;
  }

  /** The value of the word on a run that gives its {@link #digits} these values. */
  public static long decode(Word word, List<Boolean> digits) {
    long value = word instanceof Word.Flag ? 0 : word.low();
    boolean inBinary = hasBinaryDigits(word);
    for (int i = 0; i < digits.size(); i++) {
      if (digits.get(i)) {
        if (!inBinary && word instanceof Word.Cases cases) {
          return List.copyOf(cases.guards().keySet()).get(i + 1);
        }
        value += inBinary ? 1L << i : 1;
      }
    }
    return value;
  }

  /** The word minus {@code low} in binary, lowest bit first, wide enough for {@code high}. */
  public List<Node> bits(Word word, long low, long high) {
    int width = Long.SIZE - Long.numberOfLeadingZeros(high - low);
    if (!(word instanceof Word.Cases cases)) {
      Word.Sum sum = word instanceof Word.Chosen chosen ? inBinary(chosen) : asSum(word);
      return binary.add(sum.offset() - low, sum.weights(), width);
    }
    List<Node> bits = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      List<Node> set = new ArrayList<>();
      for (Map.Entry<Long, Node> option : cases.guards().entrySet()) {
        if (((option.getKey() - low) >> i & 1) != 0) {
          set.add(option.getValue());
        }
      }
      bits.add(circuit.or(set));
    }
    return bits;
  }

  private static Word.Sum fromBits(List<Node> bits, long low, long high) {
    SortedMap<Node, Long> weights = new TreeMap<>();
    for (int i = 0; i < bits.size(); i++) {
      weights.merge(bits.get(i), 1L << i, Long::sum);
    }
    return new Word.Sum(low, weights, low, high);
  }

  private Word.Sum inBinary(Word.Chosen chosen) {
    List<Node> bits = new ArrayList<>();
    for (int i = 0; i < chosen.choice().width(); i++) {
      bits.add(circuit.bit(chosen.choice(), i));
    }
    return fromBits(bits, chosen.low(), chosen.high());
  }

  private Word.Sum asSum(Word word) {
    if (word instanceof Word.Sum sum) {
      return sum;
    } else if (word instanceof Word.Chosen chosen) {
      return inBinary(chosen);
    }
    SortedMap<Node, Long> weights = new TreeMap<>();
    cases(word)
        .tailMap(word.low() + 1)
        .forEach((value, guard) -> weights.merge(guard, value - word.low(), Math::addExact));
    return new Word.Sum(word.low(), weights, word.low(), word.high());
  }

  /** For each value that the word may have, when it has it. */
  public SortedMap<Long, Node> cases(Word word) {
    if (word instanceof Word.Cases cases) {
      return cases.guards();
    }
    SortedMap<Long, Node> guards = new TreeMap<>();
    for (long value = word.low(); value <= word.high(); value++) {
      guards.put(value, is(word, value));
    }
    return guards;
  }

  private Word pairwise(Word left, Word right, LongBinaryOperator operator) {
    Budget.poll();
    SortedMap<Long, List<Node>> ways = new TreeMap<>();
    SortedMap<Long, Node> rights = cases(right);
    cases(left)
        .forEach(
            (a, first) ->
                rights.forEach(
                    (b, second) ->
                        ways.computeIfAbsent(operator.applyAsLong(a, b), k -> new ArrayList<>())
                            .add(circuit.and(first, second))));
    return fromWays(ways);
  }

  private Word fromWays(SortedMap<Long, List<Node>> ways) {
    SortedMap<Long, Node> guards = new TreeMap<>();
    ways.forEach((value, nodes) -> guards.put(value, circuit.or(nodes)));
    return fromCases(guards);
  }

  private static Word fromCases(SortedMap<Long, Node> guards) {
    guards.values().removeIf(Node::isFalse);
    for (Map.Entry<Long, Node> option : guards.entrySet()) {
      if (option.getValue().isTrue() || guards.size() == 1) {
        return Word.constant(option.getKey());
      }
    }
    return Echo.resolve(new Word.Cases(guards));
  }
}
