package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Variable;

/** Names parts of the circuit after the first variable that holds them. */
final class ValueNames {
  /** The order is that of time, and then of declaration. */
  record Name(String text, int time, int order) {}

  private record Holder(Cell cell, int time, int order, Word word) {}

  private static final int LONGEST = 70;

  /** By the choice, the gate or else the word that a variable is. */
  private final Map<Object, Holder> holders = new HashMap<>();

  ValueNames(Session session, int last) {
    for (int time = 0; time <= last; time++) {
      for (Variable variable : session.instance().shownVariables()) {
        Budget.poll();
        for (Cell cell : variable.cells()) {
          if (session.unrolling().mayChange(cell, time)) {
            Word word = session.unrolling().cell(cell, time);
            holders.putIfAbsent(key(word), new Holder(cell, time, holders.size(), word));
          }
        }
      }
    }
  }

  private static Object key(Word word) {
    Choice choice = choiceOf(word);
    return choice != null ? choice : word instanceof Word.Flag flag ? flag.node().positive() : word;
  }

  /** The choice that the word is a plain copy of, or the negation of. */
  static @Nullable Choice choiceOf(Word word) {
    if (word instanceof Word.Flag flag && flag.node().gate() instanceof Gate.Bit bit) {
      return bit.choice().size() == 2 ? bit.choice() : null;
    }
    return word instanceof Word.Chosen chosen ? chosen.choice() : null;
  }

  /** The cell that first holds a choice, if any does. */
  @Nullable Cell holder(Choice choice) {
    Holder holder = holders.get(choice);
    return holder == null ? null : holder.cell;
  }

  /** An expression whose value is the word's, if there is a short one. */
  @Nullable Name of(Word word) {
    if (word instanceof Word.Flag flag) {
      return of(flag.node(), 2);
    }
    Holder holder = holders.get(key(word));
    if (holder == null) {
      return null;
    } else if (holder.word instanceof Word.Flag flag) {
      return named(holder, (flag.node().isNegated() ? "!" : "") + holder.cell);
    }
    long above = holder.word.low() - word.low();
    return named(
        holder,
        above == 0
            ? holder.cell.toString()
            : "(" + holder.cell + (above > 0 ? " - " : " + ") + Math.abs(above) + ")");
  }

  private static Name named(Holder holder, String text) {
    return new Name(text, holder.time, holder.order);
  }

  private @Nullable Name of(Node node, int depth) {
    Holder holder = holders.get(key(new Word.Flag(node)));
    if (holder != null && holder.word instanceof Word.Flag flag) {
      return named(holder, (flag.node().equals(node) ? "" : "!") + holder.cell);
    } else if (node.gate() instanceof Gate.Atom atom
        && (atom instanceof Gate.Is || atom.choice().size() == 2)) {
      Holder number = holders.get(atom.choice());
      if (number == null) {
        return null;
      }
      long value = number.word.low() + (atom instanceof Gate.Is is ? is.value() : 1);
      return named(
          number,
          "("
              + number.cell
              + (node.isNegated() ? " != " : " == ")
              + number.cell.variable().type().sort().decode(value)
              + ")");
    }
    return depth > 0 && node.gate() instanceof Gate.And ? conjunction(node, depth) : null;
  }

  /** The parts must all be of one time. */
  private @Nullable Name conjunction(Node node, int depth) {
    List<Name> parts = new ArrayList<>();
    for (Node operand : node.operands()) {
      Name part = of(operand.notIf(node.isNegated()), depth - 1);
      if (part == null || (!parts.isEmpty() && part.time != parts.get(0).time)) {
        return null;
      }
      parts.add(part);
    }
    parts.sort(Comparator.comparing(Name::order).thenComparing(Name::text));
    String text =
        "("
            + String.join(
                node.isNegated() ? " || " : " && ", parts.stream().map(Name::text).toList())
            + ")";
    return text.length() > LONGEST ? null : new Name(text, parts.get(0).time, parts.get(0).order);
  }
}
