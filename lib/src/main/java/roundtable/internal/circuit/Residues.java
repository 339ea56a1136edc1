package roundtable.internal.circuit;

import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;

/**
 * Remembers how words were made, so that a sum modulo m can be read back from its adders and
 * dividers as a {@link LinearForm}. It is for one thread at a time.
 */
public final class Residues {
  /** Products of two numbers below this fit a long. */
  private static final long LARGEST_MODULUS = 1L << 31;

  private sealed interface Origin {}

  private record Total(List<Word> operands) implements Origin {}

  private record Multiple(Word word, long factor) implements Origin {}

  private record Remainder(Word word, long divisor) implements Origin {}

  private record Either(Node condition, Word then, Word otherwise, long modulus)
      implements Origin {}

  /** A word that has one value for each residue, so that to see it is to see a sum modulo m. */
  public record Residue(Word word, long modulus) {}

  /** The node says that the words are equal. */
  public record Equation(Node node, Word left, Word right) {}

  private final Circuit circuit;
  private final IdentityHashMap<Word, Origin> origins = new IdentityHashMap<>();
  private final Map<Long, IdentityHashMap<Word, LinearForm>> forms = new HashMap<>();
  private final Map<Node, Residue> residues = new HashMap<>();
  private final Map<Node, Equation> equations = new HashMap<>();

  Residues(Circuit circuit) {
    this.circuit = circuit;
  }

  /** Whether no sum modulo m has been made. */
  public boolean isEmpty() {
    return residues.isEmpty();
  }

  Word noteSum(Word made, List<Word> operands) {
    return note(made, new Total(operands));
  }

  Word noteMultiple(Word made, Word word, long factor) {
    return note(made, new Multiple(word, factor));
  }

  Word noteRemainder(Word made, Word word, long divisor) {
    return divisor < 2 || divisor > LARGEST_MODULUS
        ? made
        : note(made, new Remainder(word, divisor));
  }

  Word noteEither(Word made, Node condition, Word then, Word otherwise) {
    long modulus = Math.max(modulus(then), modulus(otherwise));
    return modulus == 0 && !origins.containsKey(then) && !origins.containsKey(otherwise)
        ? made
        : note(made, new Either(condition, then, otherwise, modulus));
  }

  private Word note(Word made, Origin origin) {
    if (made.low() < made.high()
        && !(made instanceof Word.Chosen)
        && origins.putIfAbsent(made, origin) == null) {
      noteDigits(made, made.nodes());
    }
    return made;
  }

  /** The nodes are functions of the word. */
  void noteDigits(Word word, Collection<Node> nodes) {
    long modulus = modulus(word);
    if (word.high() - word.low() < modulus) {
      Residue residue = new Residue(word, modulus);
      nodes.stream()
          .filter(node -> !node.isConstant())
          .forEach(node -> residues.putIfAbsent(node.positive(), residue));
    }
  }

  Node noteEqual(Node node, Word left, Word right) {
    if ((left.low() < left.high() && right.low() < right.high())
        || modulus(left) > 0
        || modulus(right) > 0) {
      Equation equation = new Equation(node, left, right);
      node.conjuncts().forEach(conjunct -> equations.putIfAbsent(conjunct, equation));
    }
    return node;
  }

  /** 0 if the word is no remainder. */
  private long modulus(Word word) {
    Origin origin = origins.get(word);
    return origin instanceof Remainder remainder
        ? remainder.divisor
        : origin instanceof Either either ? either.modulus : 0;
  }

  /** A residue that the node is a function of, if one is known. */
  public @Nullable Residue residueOf(Node node) {
    return residues.get(node.positive());
  }

  /** An equation that the node is a conjunct of, if one is known. */
  public @Nullable Equation equationOf(Node conjunct) {
    if (conjunct.gate() instanceof Gate.Is is && !conjunct.isNegated()) {
      return new Equation(conjunct, new Word.Chosen(is.choice(), 0), Word.constant(is.value()));
    }
    return equations.get(conjunct);
  }

  /** A form that equals the word modulo the number. At worst it is just the word. */
  public LinearForm form(Word word, long modulus) {
    IdentityHashMap<Word, LinearForm> known =
        forms.computeIfAbsent(modulus, key -> new IdentityHashMap<>());
    LinearForm form = known.get(word);
    if (form == null) {
      Budget.poll();
      form = read(word, modulus);
      known.put(word, form);
    }
    return form;
  }

  private LinearForm read(Word word, long modulus) {
    Origin origin = origins.get(word);
    if (word.low() == word.high()) {
      return LinearForm.constant(modulus, word.low());
    } else if (word instanceof Word.Chosen chosen) {
      return LinearForm.constant(modulus, chosen.low())
          .plus(LinearForm.of(modulus, new Word.Chosen(chosen.choice(), 0)), 1);
    } else if (origin instanceof Total total) {
      return LinearForm.sum(
          modulus, total.operands.stream().map(operand -> form(operand, modulus)).toList());
    } else if (origin instanceof Multiple multiple) {
      return form(multiple.word, modulus).times(multiple.factor);
    } else if (origin instanceof Remainder remainder && remainder.divisor % modulus == 0) {
      return form(remainder.word, modulus);
    } else if (origin instanceof Either either) {
      return either(word, either, modulus);
    }
    return LinearForm.of(modulus, word);
  }

  /** A key that both branches add stays linear. */
  private LinearForm either(Word word, Either either, long modulus) {
    LinearForm then = form(either.then, modulus);
    LinearForm otherwise = form(either.otherwise, modulus);
    LinearForm both =
        then.keeping(
            part -> Objects.equals(then.factors().get(part), otherwise.factors().get(part)));
    if (both.factors().isEmpty()) {
      return LinearForm.of(modulus, word);
    }
    Word rest =
        new Words(circuit)
            .ite(either.condition, word(then.plus(both, -1)), word(otherwise.plus(both, -1)));
    return both.plus(
        rest.low() == rest.high() ? form(rest, modulus) : LinearForm.of(modulus, rest), 1);
  }

  /**
   * The form's value, from 0 to the modulus less one. One running value passes from term to term.
   */
  public Word word(LinearForm form) {
    Words words = new Words(circuit);
    Word modulus = Word.constant(form.modulus());
    Word total = Word.constant(form.constant());
    for (Map.Entry<Word, Long> term : form.factors().entrySet()) {
      Word part = term.getKey();
      Word small =
          part.low() >= 0 && part.high() < form.modulus()
              ? part
              : words.divide(part, modulus, true);
      long factor =
          2 * term.getValue() > form.modulus() ? term.getValue() - form.modulus() : term.getValue();
      Word multiple = factor == 1 ? small : words.times(small, Word.constant(factor));
      total = words.divide(words.sum(List.of(total, multiple)), modulus, true);
    }
    return total;
  }
}
