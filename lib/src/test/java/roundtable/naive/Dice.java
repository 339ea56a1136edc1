package roundtable.naive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import roundtable.Fraction;

/** Runs a piece of code again and again, until it has made its choices in every possible way. */
final class Dice {
  private final List<Integer> script;
  private final List<Integer> sizes = new ArrayList<>();
  final List<Choice> choices = new ArrayList<>();

  /** What each agent has assigned with any, as in "x := 1". */
  final Map<Agent, List<String>> picks = new HashMap<>();

  Fraction probability = Fraction.ONE;

  private Dice(List<Integer> script) {
    this.script = script;
  }

  static void everyWay(int limit, Consumer<Dice> code) {
    List<Integer> script = new ArrayList<>();
    for (int ways = 0; ways < limit; ways++) {
      Dice dice = new Dice(script);
      code.accept(dice);
      int last = script.size() - 1;
      while (last >= 0 && script.get(last) + 1 == dice.sizes.get(last)) {
        script.remove(last--);
      }
      if (last < 0) {
        return;
      }
      script.set(last, script.get(last) + 1);
    }
    throw new TooManyRuns(limit);
  }

  /** One of {@code 0..size - 1}. */
  int roll(int size) {
    if (sizes.size() == script.size()) {
      script.add(0);
    }
    sizes.add(size);
    return script.get(sizes.size() - 1);
  }
}
