package roundtable.internal.engine;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.TimedTerm;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Knows the time {@code end}, and how far ahead a term looks. */
public final class Horizon {
  private final InterpretedSystem system;
  private @Nullable Termination termination;
  private boolean searching;
  private long uses;

  Horizon(InterpretedSystem system) {
    this.system = system;
  }

  /** The time {@code end}; null if a program may not finish and there is no horizon. */
  public @Nullable Integer end() {
    Instance instance = system.instance();
    if (instance.dialogue() == null) {
      return termination().time();
    }
    return dialogueStart() + instance.lines().size();
  }

  /** What would be {@code end} without the dialogue, which the model must have. */
  public int dialogueStart() {
    if (searching) {
      // The search looks no further than the time that it will find.
      return Integer.MAX_VALUE;
    }
    Integer start = termination().time();
    if (start == null) {
      throw noEnd(
          "A dialogue starts at", Objects.requireNonNull(system.instance().dialogue()).span());
    }
    return start;
  }

  /** Null as well while it has not been worked out. */
  public @Nullable Integer endIfKnown() {
    Instance instance = system.instance();
    if (instance.dialogue() != null) {
      return searching ? null : end();
    }
    return termination != null ? termination.time() : instance.horizon();
  }

  private Termination termination() {
    if (termination == null) {
      system.runs().starts();
      searching = true;
      try {
        termination = Termination.of(system);
      } finally {
        searching = false;
      }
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
      throw noEnd("This needs", use);
    }
    return end;
  }

  private InputError noEnd(String need, @Nullable Span use) {
    Agent unfinished = termination().unfinished();
    if (unfinished == null) {
      return new InputError(
          use,
          need + " the time end, but an ISPL or MCK model runs for ever.",
          "Give it a horizon, as in --horizon 10.");
    }
    return new InputError(
        use != null ? use : unfinished.declaration().span(),
        need + " the time end, but the program of " + unfinished + " may not finish.",
        "Declare a horizon, as in: horizon 10");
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
            case CONSTANT, CELL, MIDWAY, DRAW, OBSERVED, LABEL, TIME, ANNOUNCED, MODAL -> time;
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
