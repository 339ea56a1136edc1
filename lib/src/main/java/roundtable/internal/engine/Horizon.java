package roundtable.internal.engine;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.TimedTerm;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Knows the time {@code end}, and how far ahead a term looks. */
public final class Horizon {
  private final InterpretedSystem system;
  private @Nullable Termination termination;
  private long uses;

  Horizon(InterpretedSystem system) {
    this.system = system;
  }

  /** The time {@code end}; null if a program may not finish and there is no horizon. */
  public @Nullable Integer end() {
    return termination().time();
  }

  /** Null as well while it has not been worked out. */
  public @Nullable Integer endIfKnown() {
    return termination != null ? termination.time() : system.instance().horizon();
  }

  private Termination termination() {
    if (termination == null) {
      system.runs().starts();
      termination = Termination.of(system);
    }
    return termination;
  }

  /** How often a formula has needed {@code end}. */
  public long uses() {
    return uses;
  }

  public int requireEnd(@Nullable Span use) {
    uses++;
    Integer end = end();
    if (end == null) {
      Agent unfinished = termination().unfinished();
      if (unfinished == null) {
        throw new InputError(
            use,
            "This needs the time end, but an ISPL or MCK model runs for ever.",
            "Give it a horizon, as in --horizon 10.");
      }
      throw new InputError(
          use != null ? use : unfinished.declaration().span(),
          "This needs the time end, but the program of " + unfinished + " may not finish.",
          "Declare a horizon, as in: horizon 10");
    }
    return end;
  }

  /** The last time that a term looks at, when it is evaluated at this one. */
  public int lookahead(Term term, int time) {
    int last = term.uses(Feature.FUTURE) ? lookahead(term, time, new HashMap<>()) : time;
    if (last > Bounds.TICKS) {
      throw new InputError(
          null, "A formula looks at time " + last + ", beyond the limit of 100,000 ticks.");
    }
    return last;
  }

  /** The last time that any of the terms looks at. */
  public int lookahead(Collection<Term> terms, int time) {
    return terms.stream().mapToInt(term -> lookahead(term, time)).max().orElse(time);
  }

  private int lookahead(Term term, int time, Map<TimedTerm, Integer> known) {
    if (!term.uses(Feature.FUTURE)) {
      return time;
    }
    Integer last = known.get(new TimedTerm(term, time));
    if (last == null) {
      int inner =
          switch (term.op()) {
            case NEXT -> time + ((Term.Next) term).ticks;
            case UNTIL -> Math.max(time, requireEnd(null));
            case PREV -> Math.max(0, time - 1);
            case INITIALLY -> 0;
            case CONSTANT, CELL, MIDWAY, DRAW, OBSERVED, LABEL, TIME, MODAL -> time;
            case NOT, AND, OR, XOR, ITE, EQUAL, LESS, SUM, TIMES, DIV, MOD, SELECT, STORED -> time;
          };
      last = time;
      for (Term argument : term.arguments()) {
        last = Math.max(last, lookahead(argument, inner, known));
      }
      known.put(new TimedTerm(term, time), last);
    }
    return last;
  }
}
