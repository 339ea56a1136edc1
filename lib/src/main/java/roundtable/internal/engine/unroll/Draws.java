package roundtable.internal.engine.unroll;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Word;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;

/** Makes the choices of an unrolling, one for each rank. */
public final class Draws {
  private final Circuit circuit;
  private final Map<Choice.Rank, Word> drawn = new HashMap<>();

  public Draws(Circuit circuit) {
    this.circuit = circuit;
  }

  /** Any value of the type. */
  public Word value(
      Choice.Phase phase, int time, long position, Type type, @Nullable Fraction bias) {
    return at(new Choice.Rank(phase, time, 2 * position), type, bias);
  }

  /** Which of the draw's options is taken. */
  public Word option(Term draw, Choice.Phase phase, int time, long position) {
    Choice.Rank rank =
        isListed(draw)
            ? new Choice.Rank(
                Choice.Phase.OPTION, phase == Choice.Phase.INITIAL ? -1 : time, position)
            : new Choice.Rank(phase, time, 2 * position + 1);
    return at(rank, new Type(Sort.NUMBER, 0, draw.arguments().size() - 1), null);
  }

  /**
   * A number from 0 to below the size, for a draw over rows. A draw has one ticket of each size.
   */
  Word ticket(JointDraws.Site site, int size) {
    int time = site.phase() == Choice.Phase.INITIAL ? -1 : site.time();
    return at(
        new Choice.Rank(Choice.Phase.OPTION, time, ((site.position() + 1) << 32) + size),
        new Type(Sort.NUMBER, 0, size - 1),
        null);
  }

  /**
   * Whether the order of a draw's choices may differ from that of its values. Constant options are
   * sorted by the compiler, so that position and value go together.
   */
  public static boolean isListed(Term term) {
    return term instanceof Term.Drawn drawn
        && term.type().size() > 1
        && term.arguments().size() > 1
        && (drawn.draw.joint() != null
            || term.arguments().stream().anyMatch(option -> !option.isConstant())
            || term.arguments().stream().distinct().count() < term.arguments().size());
  }

  /** The position of the cell or draw that a choice was made for. */
  public static long position(Choice.Rank rank) {
    long position = rank.position();
    return rank.phase() != Choice.Phase.OPTION
        ? position / 2
        : position >> 32 > 0 ? (position >> 32) - 1 : position;
  }

  /** The choice of a word that {@link #value} made, and that is no constant. */
  public static Choice choiceOf(Word drawn) {
    return drawn instanceof Word.Chosen chosen
        ? chosen.choice()
        : ((Gate.Bit) ((Word.Flag) drawn).node().gate()).choice();
  }

  private Word at(Choice.Rank rank, Type type, @Nullable Fraction bias) {
    Word word = drawn.get(rank);
    if (word == null) {
      Choice choice = circuit.choice(type.size(), rank, bias);
      if (type.sort().equals(Sort.BOOL)) {
        word =
            type.size() == 1
                ? Lowering.flag(type.low() == 1)
                : new Word.Flag(circuit.bit(choice, 0));
      } else {
        word = type.size() == 1 ? Word.constant(type.low()) : new Word.Chosen(choice, type.low());
      }
      drawn.put(rank, word);
    }
    return word;
  }
}
