package roundtable.internal.engine.unroll;

import java.util.List;
import java.util.function.BiFunction;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Type;

/** One thing that an agent observes. It can be read in any unrolling of the model. */
public record Sight(Type type, BiFunction<Unrolling, Integer, Word> reader) {
  public Word word(Unrolling unrolling, int time) {
    return reader.apply(unrolling, time);
  }

  public int width() {
    return type.sort().equals(Sort.BOOL)
        ? 1
        : Long.SIZE - Long.numberOfLeadingZeros(type.high() - type.low());
  }

  /** Its value in binary. Unlike a word's digits, these mean the same in every unrolling. */
  public List<Node> bits(Unrolling unrolling, int time) {
    Word word = word(unrolling, time);
    return word instanceof Word.Flag flag
        ? List.of(flag.node())
        : unrolling.words().bits(word, type.low(), type.high());
  }
}
