package roundtable.internal.circuit;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a word that only spells out one choice, as "the v for which hat == v" does. To see
 * such a word is then plainly to see the choice.
 */
final class Echo {
  private static final int LARGEST_CHOICE = 256;

  /** Only the gates this near to the word are searched. */
  private static final int DEPTH = 4;

  private @Nullable Choice sole;
  private int effort = 16 * LARGEST_CHOICE;

  private Echo() {}

  /** The value of a choice, if that is what the word is, and otherwise the word. */
  static Word resolve(Word word) {
    Echo echo = new Echo();
    if (word.high() - word.low() < 2
        || !echo.readOneChoice(word.nodes(), DEPTH)
        || echo.sole == null) {
      return word;
    }
    Choice choice = echo.sole;
    long low = new Assignment(Map.of()).value(word);
    for (long value = 1; value < choice.size(); value++) {
      if (new Assignment(Map.of(choice.rank(), value)).value(word) != low + value) {
        return word;
      }
    }
    return new Word.Chosen(choice, low);
  }

  private boolean readOneChoice(Collection<Node> nodes, int depth) {
    for (Node node : nodes) {
      if (node.gate() instanceof Gate.Atom atom) {
        if (atom.choice().size() > LARGEST_CHOICE
            || (sole != null && !sole.equals(atom.choice()))) {
          return false;
        }
        sole = atom.choice();
      } else if (depth == 0 || --effort < 0 || !readOneChoice(node.operands(), depth - 1)) {
        return false;
      }
    }
    return true;
  }
}
