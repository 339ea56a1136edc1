package roundtable.internal.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;

/** Lists the ways in which evaluating a term can go wrong, but for those its guards rule out. */
public final class ErrorConditions {
  /** The conditions that hold on the way to a subterm, innermost first. */
  private record Path(Term guard, @Nullable Path outer) {}

  /** Ranges are narrowed by this many guards at most, to keep long conjunctions linear. */
  private static final int NEAREST_GUARDS = 32;

  /** Enough to see that min(max(e, low), high) is within its bounds. */
  private static final int NESTED_CHOICES = 2;

  private final Terms terms;
  private final List<ErrorCondition> found = new ArrayList<>();
  private final Set<Term> unguarded = new HashSet<>();

  private ErrorConditions(Terms terms) {
    this.terms = terms;
  }

  public static List<ErrorCondition> of(Term term, Terms terms) {
    return of(term, terms.truth(true), terms);
  }

  /** Those of a term that is evaluated only where the guard holds. */
  public static List<ErrorCondition> of(Term term, Term guard, Terms terms) {
    if (!term.mayFail()) {
      return List.of();
    }
    ErrorConditions hazards = new ErrorConditions(terms);
    hazards.visit(term, guard.isTrue() ? null : new Path(guard, null));
    return hazards.found;
  }

  private void visit(Term term, @Nullable Path path) {
    if (!term.mayFail() || unguarded.contains(term)) {
      return;
    }
    Budget.poll();
    if (path == null) {
      unguarded.add(term);
    }
    switch (term.op()) {
      case AND, OR -> {
        Path reached = path;
        for (Term operand : term.arguments()) {
          visit(operand, reached);
          reached = new Path(term.op() == Op.AND ? operand : terms.not(operand), reached);
        }
      }
      case ITE -> {
        visit(term.argument(0), path);
        visit(term.argument(1), new Path(term.argument(0), path));
        visit(term.argument(2), new Path(terms.not(term.argument(0)), path));
      }
      case SELECT -> select(term, path);
      case STORED -> {
        visit(term.argument(0), path);
        outside(term.payload(RangeCheck.class), term.argument(0), path);
      }
      case DIV, MOD -> {
        term.arguments().forEach(argument -> visit(argument, path));
        Term divisor = term.argument(1);
        Type range = range(divisor, path);
        if (range.low() <= 0 && range.high() >= 0) {
          add(
              terms.equal(divisor, terms.integer(0)),
              term.payload(RangeCheck.class),
              divisor,
              path);
        }
      }
      default -> {
        if (term.op().isModal()) {
          elsewhere(term, path);
        } else {
          term.arguments().forEach(argument -> visit(argument, path));
        }
      }
    }
  }

  private void select(Term term, @Nullable Path path) {
    RangeCheck site = term.payload(RangeCheck.class);
    Term index = term.argument(0);
    visit(index, path);
    outside(site, index, path);
    for (int i = 1; i < term.arguments().size(); i++) {
      if (term.argument(i).mayFail()) {
        Term picked = terms.equal(index, terms.constant(index.sort(), site.first() + i - 1));
        visit(term.argument(i), new Path(picked, path));
      }
    }
  }

  /** An operand that is evaluated at other points fails if it does at any of them. */
  private void elsewhere(Term term, @Nullable Path path) {
    Term yes = terms.truth(true);
    UnaryOperator<Term> somewhere =
        switch (term.op()) {
          case KNOWS, KNOWS_VALUE ->
              bad -> terms.not(terms.formula(Op.KNOWS, term.group(), terms.not(bad)));
          case COMMON -> bad -> terms.not(terms.formula(Op.COMMON, term.group(), terms.not(bad)));
          case LIKELY ->
              bad ->
                  terms.not(
                      terms.formula(
                          Op.KNOWS,
                          List.of(term.payload(Term.Odds.class).agent()),
                          terms.not(bad)));
          case UNTIL -> bad -> terms.formula(Op.UNTIL, null, yes, bad);
          case EX -> bad -> terms.formula(Op.EX, null, bad);
          case EU, EG -> bad -> terms.formula(Op.EU, null, yes, bad);
          default -> bad -> terms.shifted(term.op(), term.payload(), bad);
        };
    for (Term argument : term.arguments()) {
      for (ErrorCondition inner : of(argument, terms)) {
        // The value at that other point is not at hand, so name the nearest one out of range.
        Type range = inner.site().range();
        long example =
            inner.value().high() > range.high()
                ? Math.max(range.high() + 1, inner.value().low())
                : Math.min(range.low() - 1, inner.value().high());
        boolean same = term.op() == Op.NEXT || term.op() == Op.PREV || term.op() == Op.INITIALLY;
        Term value =
            same ? terms.shifted(term.op(), term.payload(), inner.value()) : terms.integer(example);
        add(somewhere.apply(inner.condition()), inner.site(), value, path);
      }
    }
  }

  private void outside(RangeCheck site, Term value, @Nullable Path path) {
    Type range = range(value, path);
    if (range.size() == 0) {
      return;
    }
    List<Term> ways = new ArrayList<>();
    if (range.low() < site.range().low()) {
      ways.add(terms.less(value, terms.integer(site.range().low())));
    }
    if (range.high() > site.range().high()) {
      ways.add(terms.less(terms.integer(site.range().high()), value));
    }
    add(terms.or(ways), site, value, path);
  }

  private void add(Term bad, RangeCheck site, Term value, @Nullable Path path) {
    if (bad.isFalse()) {
      return;
    }
    List<Term> conditions = new ArrayList<>(List.of(bad));
    for (Path link = path; link != null; link = link.outer()) {
      conditions.add(link.guard());
    }
    Collections.reverse(conditions);
    found.add(new ErrorCondition(terms.and(conditions), site, value));
  }

  private Type range(Term term, @Nullable Path path) {
    return range(term, path, NESTED_CHOICES);
  }

  private Type range(Term term, @Nullable Path path, int choices) {
    long[] range = {term.low(), term.high()};
    if (term.op() == Op.ITE && choices > 0) {
      Term condition = term.argument(0);
      Type then = range(term.argument(1), new Path(condition, path), choices - 1);
      Type otherwise = range(term.argument(2), new Path(terms.not(condition), path), choices - 1);
      range[0] = Math.max(range[0], Math.min(then.low(), otherwise.low()));
      range[1] = Math.min(range[1], Math.max(then.high(), otherwise.high()));
    } else if (term.op() == Op.SUM) {
      range = new long[2];
      for (Term operand : term.arguments()) {
        Type part = range(operand, path, choices);
        range[0] += part.low();
        range[1] += part.high();
      }
    }
    int seen = 0;
    for (Path link = path; link != null && seen++ < NEAREST_GUARDS; link = link.outer()) {
      narrow(range, term, link.guard(), true);
    }
    return new Type(term.sort(), range[0], range[1]);
  }

  private static void narrow(long[] range, Term term, Term guard, boolean holds) {
    Op op = guard.op();
    if (op == Op.NOT) {
      narrow(range, term, guard.argument(0), !holds);
    } else if (op == (holds ? Op.AND : Op.OR)) {
      guard.arguments().forEach(part -> narrow(range, term, part, holds));
    } else if (op == Op.LESS && guard.argument(0).equals(term)) {
      Term bound = guard.argument(1);
      range[holds ? 1 : 0] =
          holds ? Math.min(range[1], bound.high() - 1) : Math.max(range[0], bound.low());
    } else if (op == Op.LESS && guard.argument(1).equals(term)) {
      Term bound = guard.argument(0);
      range[holds ? 0 : 1] =
          holds ? Math.max(range[0], bound.low() + 1) : Math.min(range[1], bound.high());
    } else if (op == Op.EQUAL && guard.argument(0).equals(term)) {
      Term other = guard.argument(1);
      if (holds) {
        range[0] = Math.max(range[0], other.low());
        range[1] = Math.min(range[1], other.high());
      } else if (other.isConstant()) {
        range[0] += range[0] == other.low() ? 1 : 0;
        range[1] -= range[1] == other.low() ? 1 : 0;
      }
    }
  }
}
