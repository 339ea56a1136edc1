package roundtable.internal.engine.unroll;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.circuit.Words;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.TimedTerm;

/** Turns a term at a time into gates, once, and only when it is asked for. */
public final class Lowering {

  private static final Word NO = new Word.Flag(Node.FALSE);
  private static final Word YES = new Word.Flag(Node.TRUE);

  private final Circuit circuit;
  private final Words words;
  private final Unrolling unrolling;
  private final Unrolling.Context context;
  private final Map<TimedTerm, Word> known = new HashMap<>();

  /** A word that is right only on the runs where its guard holds. */
  private record Guarded(Node guard, Word word) {}

  private final Map<TimedTerm, Guarded> guarded = new HashMap<>();

  /** How often a guarded word has been used. A word made without any is right on all runs. */
  private long guardedUses;

  private @Nullable TimedTerm outermost;

  Lowering(Unrolling unrolling, Unrolling.Context context) {
    this.circuit = unrolling.circuit();
    this.words = unrolling.words();
    this.unrolling = unrolling;
    this.context = context;
  }

  public static Word flag(boolean value) {
    return value ? YES : NO;
  }

  Node bit(Term term, int time) {
    return ((Word.Flag) word(term, time)).node();
  }

  Word word(Term term, int time) {
    return word(term, time, Node.TRUE);
  }

  /** The term that the present work began with, if there is any. */
  @Nullable TimedTerm outermost() {
    return outermost;
  }

  private Node bit(Term term, int time, Node guard) {
    return ((Word.Flag) word(term, time, guard)).node();
  }

  /** For a caller that itself sees to it that the result is used only where the guard holds. */
  Word wordFor(Term term, int time, Node guard) {
    long before = guardedUses;
    Word word = word(term, time, guard);
    guardedUses = before;
    return word;
  }

  /** The result is used only where the guard holds, so knowledge need be worked out only there. */
  private Word word(Term term, int time, Node guard) {
    if (term.isConstant() || term.op() == Op.CELL || term.op() == Op.NOT) {
      // These are quicker to work out again than to look up.
      return lower(term, time, guard);
    }
    TimedTerm key = new TimedTerm(term, time);
    Word word = known.get(key);
    if (word != null) {
      return word;
    }
    Guarded earlier = guard.isTrue() ? null : guarded.get(key);
    if (earlier != null && earlier.guard.equals(guard)) {
      guardedUses++;
      return earlier.word;
    }
    TimedTerm outer = outermost;
    outermost = outer != null ? outer : key;
    try {
      // A term that is met under a second guard is worked out once for all.
      return remember(key, earlier == null && term.usesKnowledge() ? guard : Node.TRUE);
    } finally {
      outermost = outer;
    }
  }

  private Word remember(TimedTerm key, Node guard) {
    Budget.charge(100);
    long before = guardedUses;
    Word word = lower(key.term(), key.time(), guard);
    if (guard.isTrue() || guardedUses == before) {
      guardedUses = before;
      known.put(key, word);
    } else {
      guarded.put(key, new Guarded(guard, word));
    }
    return word;
  }

  private Node modal(Term.Modal term, int time, Node guard) {
    Node narrow = guard.isTrue() ? null : context.holdsWhere(term, time, guard);
    if (narrow == null) {
      return context.holds(term, time);
    }
    guardedUses++;
    return narrow;
  }

  private List<Word> all(List<Term> terms, int time) {
    List<Word> all = new ArrayList<>(terms.size());
    terms.forEach(term -> all.add(word(term, time)));
    return all;
  }

  private Word lower(Term term, int time, Node guard) {
    List<Term> arguments = term.arguments();
    return switch (term.op()) {
      case CONSTANT ->
          term.sort().equals(Sort.BOOL) ? flag(term.isTrue()) : Word.constant(term.low());
      case CELL -> unrolling.cell(((Term.Read) term).cell, time);
      case MIDWAY -> unrolling.afterAgents(((Term.Midway) term).cell, time);
      case DRAW ->
          unrolling.draw(term, Choice.Phase.DRAWN, time, ((Term.Drawn) term).draw.position());
      case LABEL -> new Word.Flag(unrolling.label((Term.AtLabel) term, time));
      case TIME -> Word.constant(time);
      case NOT -> new Word.Flag(bit(arguments.get(0), time, guard).not());
      case AND, OR -> new Word.Flag(junction(term, time, guard));
      case XOR ->
          new Word.Flag(circuit.xor(arguments.stream().map(a -> bit(a, time, guard)).toList()));
      case ITE -> conditional(term, time, guard);
      case EQUAL ->
          new Word.Flag(words.equal(word(arguments.get(0), time), word(arguments.get(1), time)));
      case LESS ->
          new Word.Flag(words.less(word(arguments.get(0), time), word(arguments.get(1), time)));
      case SUM -> words.sum(all(arguments, time));
      case TIMES -> words.times(word(arguments.get(0), time), word(arguments.get(1), time));
      case DIV, MOD ->
          words.divide(
              word(arguments.get(0), time), word(arguments.get(1), time), term.op() == Op.MOD);
      case SELECT -> select(term, time);
      case STORED -> words.clamp(word(arguments.get(0), time), term.low(), term.high());
      case OBSERVED -> word(arguments.get(0), time);
      case NEXT -> next(arguments.get(0), time, time + ((Term.Next) term).ticks);
      case PREV -> word(arguments.get(0), Math.max(0, time - 1));
      case INITIALLY -> word(arguments.get(0), 0);
      case UNTIL -> new Word.Flag(until(arguments.get(0), arguments.get(1), time));
      case ANNOUNCED ->
          new Word.Flag(
              circuit.and(
                  bit(arguments.get(0), time),
                  ((Term.Announced) term).shows ? Node.TRUE : bit(arguments.get(1), time)));
      case MODAL -> new Word.Flag(modal((Term.Modal) term, time, guard));
    };
  }

  /** Beyond a run's last time a formula is true, and a number or a name keeps its last value. */
  private Word next(Term term, int time, int later) {
    return term.sort().equals(Sort.BOOL)
        ? new Word.Flag(circuit.or(context.lasts(later).not(), bit(term, later)))
        : latest(term, time, later);
  }

  Word latest(Term term, int time, int later) {
    Word value = word(term, later);
    for (int t = later; t > time && !context.lasts(t).isTrue(); t--) {
      value = words.ite(context.lasts(t), value, word(term, t - 1));
    }
    return value;
  }

  /** The goal must be met by {@code end}, and while the run still lasts. */
  private Node until(Term condition, Term goal, int time) {
    int end = Math.max(time, context.end());
    List<Node> ways = new ArrayList<>();
    Node meanwhile = Node.TRUE;
    for (int t = time; t <= end && !meanwhile.isFalse(); t++) {
      ways.add(circuit.and(List.of(meanwhile, context.lasts(t), bit(goal, t))));
      meanwhile = t < end ? circuit.and(meanwhile, bit(condition, t)) : meanwhile;
    }
    return circuit.or(ways);
  }

  /** Takes a whole chain of else-ifs at once, up to the part that has been lowered already. */
  private Word conditional(Term term, int time, Node guard) {
    List<Node> conditions = new ArrayList<>();
    List<Word> values = new ArrayList<>();
    Term rest = term;
    Node open = guard;
    do {
      Node condition = bit(rest.argument(0), time, open);
      if (!condition.isConstant()) {
        boolean guards = rest.usesKnowledge() && !rest.argument(0).usesKnowledge();
        conditions.add(condition);
        values.add(word(rest.argument(1), time, guards ? circuit.and(open, condition) : open));
        open = guards ? circuit.and(open, condition.not()) : open;
      }
      rest = rest.argument(condition.isTrue() ? 1 : 2);
    } while (rest.op() == Op.ITE
        && !rest.sort().equals(Sort.BOOL)
        && !known.containsKey(new TimedTerm(rest, time)));
    return words.firstOf(conditions, values, word(rest, time, open));
  }

  /** The operands without knowledge go first, and guard the others. */
  private Node junction(Term term, int time, Node guard) {
    boolean or = term.op() == Op.OR;
    List<Node> operands = new ArrayList<>();
    List<Term> later = new ArrayList<>(0);
    for (Term argument : term.arguments()) {
      if (argument.usesKnowledge()) {
        later.add(argument);
      } else if (!add(bit(argument, time).notIf(or), operands)) {
        return Node.of(or);
      }
    }
    if (!later.isEmpty()) {
      Node inner = circuit.and(guard, circuit.and(operands));
      context.expect(later, time, inner);
      List<Node> answers = new ArrayList<>();
      for (Term argument : later) {
        if (!add(bit(argument, time, inner).notIf(or), answers)) {
          return Node.of(or);
        }
      }
      operands.add(context.simplify(circuit.and(answers)));
    }
    return circuit.and(operands).notIf(or);
  }

  /** Whether the conjunction can still be true. */
  private static boolean add(Node conjunct, List<Node> conjuncts) {
    conjuncts.add(conjunct);
    return !conjunct.isFalse();
  }

  private Word select(Term term, int time) {
    Word index = word(term.argument(0), time);
    List<Term> options = term.arguments().subList(1, term.arguments().size());
    long first = ((Term.Checked) term).check.first();
    if (index.low() == index.high()) {
      return word(
          options.get((int) Math.max(0, Math.min(options.size() - 1, index.low() - first))), time);
    }
    return words.select(index, first, all(options, time));
  }
}
