package roundtable.internal.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;

/** The random models have only small numbers, so wide ones are held to Java's arithmetic here. */
class WordsTest {
  private record Sample(Word word, ToLongFunction<Assignment> value) {}

  private final Random random = new Random(7);
  private Circuit circuit;
  private Words words;
  private final List<Choice> choices = new ArrayList<>();

  private Sample leaf(int size) {
    long low = random.nextInt(2 * size) - (long) size;
    if (random.nextInt(5) == 0) {
      return new Sample(Word.constant(low), run -> low);
    }
    Choice choice =
        circuit.choice(
            2 + random.nextInt(size),
            new Choice.Rank(Choice.Phase.INITIAL, 0, choices.size()),
            null);
    choices.add(choice);
    return new Sample(new Word.Chosen(choice, low), run -> low + run.value(choice));
  }

  private Sample sample(int depth) {
    if (depth == 0) {
      return leaf(random.nextBoolean() ? 6 : 900);
    }
    Sample a = sample(depth - 1);
    Sample b = sample(depth - 1);
    ToLongFunction<Assignment> x = a.value();
    ToLongFunction<Assignment> y = b.value();
    Sample small = leaf(4);
    ToLongFunction<Assignment> d = small.value();
    return switch (random.nextInt(7)) {
      case 0 ->
          new Sample(
              words.sum(List.of(a.word(), b.word())),
              run -> x.applyAsLong(run) + y.applyAsLong(run));
      case 1 ->
          new Sample(
              words.times(a.word(), b.word()), run -> x.applyAsLong(run) * y.applyAsLong(run));
      case 2 ->
          new Sample(
              words.divide(a.word(), small.word(), false),
              run ->
                  d.applyAsLong(run) == 0
                      ? 0
                      : Math.floorDiv(x.applyAsLong(run), d.applyAsLong(run)));
      case 3 ->
          new Sample(
              words.divide(a.word(), small.word(), true),
              run ->
                  d.applyAsLong(run) == 0
                      ? 0
                      : Math.floorMod(x.applyAsLong(run), d.applyAsLong(run)));
      case 4 ->
          new Sample(
              words.ite(words.less(a.word(), b.word()), a.word(), b.word()),
              run -> Math.min(x.applyAsLong(run), y.applyAsLong(run)));
      case 5 ->
          new Sample(
              words.ite(words.equal(a.word(), small.word()), b.word(), a.word()),
              run -> (x.applyAsLong(run) == d.applyAsLong(run) ? y : x).applyAsLong(run));
      default ->
          new Sample(
              words.divide(a.word(), Word.constant(301), true),
              run -> Math.floorMod(x.applyAsLong(run), 301));
    };
  }

  @Test
  void wideArithmeticIsExact() {
    for (int trial = 0; trial < 300; trial++) {
      circuit = new Circuit();
      words = new Words(circuit);
      choices.clear();
      Sample sample = sample(2);
      Word word = sample.word();
      List<Node> digits = words.digits(word);
      Word clamped = words.clamp(word, -100, 400);
      for (int i = 0; i < 12; i++) {
        Map<Choice.Rank, Long> values = new HashMap<>();
        for (Choice choice : choices) {
          values.put(
              choice.rank(),
              i == 0 ? 0 : i == 1 ? choice.size() - 1 : random.nextLong(choice.size()));
        }
        Assignment run = new Assignment(values);
        long expected = sample.value().applyAsLong(run);
        assertThat(run.value(word)).isEqualTo(expected).isBetween(word.low(), word.high());
        assertThat(Words.decode(word, digits.stream().map(run::holds).toList()))
            .isEqualTo(expected);
        assertThat(run.holds(words.is(word, expected))).isTrue();
        assertThat(run.holds(words.is(word, expected + 1))).isFalse();
        boolean inside = expected >= -100 && expected <= 400;
        assertThat(run.value(clamped)).isBetween(inside ? expected : -100, inside ? expected : 400);
      }
    }
  }
}
