package roundtable.internal.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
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
    ErrorConditions errors = new ErrorConditions(terms);
    errors.visit(term, guard.isTrue() ? null : new Path(guard, null));
    return errors.found;
  }

  private void visit(Term term, @Nullable Path path) {
    if (!term.mayFail() || unguarded.contains(term)) {
      return;
    }
    Budget.poll();
    if (path == null) {
      unguarded.add(term);
    }
    BiConsumer<Term, @Nullable Path> rule =
        switch (term.op()) {
          case AND, OR -> this::junction;
          case ITE -> this::conditional;
          case SELECT -> this::select;
          case STORED -> this::stored;
          case DIV, MOD -> this::division;
          case NEXT, PREV, INITIALLY -> this::shifted;
          case UNTIL ->
              (t, p) -> elsewhere(t.arguments(), p, bad -> terms.until(terms.truth(true), bad));
          case MODAL -> (t, p) -> modal((Term.Modal) t, p);
          case CONSTANT, CELL, MIDWAY, DRAW, OBSERVED, LABEL, TIME, ANNOUNCED -> this::arguments;
          case NOT, XOR, EQUAL, LESS, SUM, TIMES -> this::arguments;
        };
    rule.accept(term, path);
  }

  private void arguments(Term term, @Nullable Path path) {
    term.arguments().forEach(argument -> visit(argument, path));
  }

  private void junction(Term term, @Nullable Path path) {
    Path reached = path;
    for (Term operand : term.arguments()) {
      visit(operand, reached);
      reached = new Path(term.op() == Op.AND ? operand : terms.not(operand), reached);
    }
  }

  private void conditional(Term term, @Nullable Path path) {
    visit(term.argument(0), path);
    visit(term.argument(1), new Path(term.argument(0), path));
    visit(term.argument(2), new Path(terms.not(term.argument(0)), path));
  }

  private void stored(Term term, @Nullable Path path) {
    arguments(term, path);
    outside(((Term.Checked) term).check, term.argument(0), path);
  }

  private void division(Term term, @Nullable Path path) {
    arguments(term, path);
    Term divisor = term.argument(1);
    Type range = range(divisor, path);
    if (range.low() <= 0 && range.high() >= 0) {
      add(terms.equal(divisor, terms.integer(0)), ((Term.Checked) term).check, divisor, path);
    }
  }

  private void select(Term term, @Nullable Path path) {
    RangeCheck check = ((Term.Checked) term).check;
    Term index = term.argument(0);
    visit(index, path);
    outside(check, index, path);
    for (int i = 1; i < term.arguments().size(); i++) {
      if (term.argument(i).mayFail()) {
        Term picked = terms.equal(index, terms.constant(index.sort(), check.first() + i - 1));
        visit(term.argument(i), new Path(picked, path));
      }
    }
  }

  /** A term that reads its argument at one other time fails if the argument does then. */
  private void shifted(Term term, @Nullable Path path) {
    for (ErrorCondition inner : of(term.argument(0), terms)) {
      add(
          whenRead(term, inner.condition()),
          inner.check(),
          terms.rebuild(term, List.of(inner.value())),
          path);
    }
  }

  /** The formula that says that {@code bad} holds when the shifted term reads its argument. */
  private Term whenRead(Term term, Term bad) {
    if (term.op() != Op.NEXT) {
      return terms.rebuild(term, List.of(bad));
    }
    // On a run that has ended by then a formula is not read at all, and a number at the last time.
    return term.sort().equals(Sort.BOOL)
        ? terms.not(terms.rebuild(term, List.of(terms.not(bad))))
        : terms.less(terms.integer(0), terms.rebuild(term, List.of(terms.sum(List.of(bad)))));
  }

  /** Who is a member is asked wherever a chain through all the group's agents leads. */
  private void modal(Term.Modal term, @Nullable Path path) {
    List<Term> membership = term.membership();
    elsewhere(
        membership,
        path,
        bad ->
            terms.not(
                terms.knowledge(Modality.COMMON, term.group, terms.not(bad), term.announced())));
    elsewhere(
        membership.isEmpty() ? term.arguments() : List.of(term.argument(0)),
        path,
        bad -> somewhere(term, bad));
  }

  /** The formula that says that {@code bad} holds at some point that the modal term looks at. */
  private Term somewhere(Term.Modal term, Term bad) {
    return switch (term.modality) {
      case KNOWS, KNOWS_VALUE, AT_LEAST_LIKELY, MORE_LIKELY ->
          terms.not(terms.knowledge(Modality.KNOWS, term.group, terms.not(bad), term.announced()));
      case COMMON -> {
        List<Term> arguments = new ArrayList<>(term.arguments());
        arguments.set(0, terms.not(bad));
        yield terms.not(terms.rebuild(term, arguments));
      }
      case EX, FORCE_NEXT -> terms.modal(Modality.EX, List.of(), bad);
      case EU, EG, FORCE_ALWAYS, FORCE_UNTIL ->
          terms.modal(Modality.EU, List.of(), terms.truth(true), bad);
      case SOME_PATH, PATH_NEXT -> terms.modal(term.modality, List.of(), bad);
      case PATH_UNTIL -> terms.modal(Modality.PATH_UNTIL, List.of(), terms.truth(true), bad);
      case EVERYWHERE -> terms.not(terms.modal(Modality.EVERYWHERE, List.of(), terms.not(bad)));
    };
  }

  /** An operand that is evaluated at many other points fails if it does at any of them. */
  private void elsewhere(List<Term> operands, @Nullable Path path, UnaryOperator<Term> somewhere) {
    for (Term argument : operands) {
      for (ErrorCondition inner : of(argument, terms)) {
        // The value at that other point is not at hand, so name the nearest one out of range.
        Type range = inner.check().range();
        long example =
            inner.value().high() > range.high()
                ? Math.max(range.high() + 1, inner.value().low())
                : Math.min(range.low() - 1, inner.value().high());
        add(somewhere.apply(inner.condition()), inner.check(), terms.integer(example), path);
      }
    }
  }

  private void outside(RangeCheck check, Term value, @Nullable Path path) {
    Type range = range(value, path);
    if (range.size() == 0) {
      return;
    }
    List<Term> ways = new ArrayList<>();
    if (range.low() < check.range().low()) {
      ways.add(terms.less(value, terms.integer(check.range().low())));
    }
    if (range.high() > check.range().high()) {
      ways.add(terms.less(terms.integer(check.range().high()), value));
    }
    add(terms.or(ways), check, value, path);
  }

  private void add(Term bad, RangeCheck check, Term value, @Nullable Path path) {
    if (bad.isFalse()) {
      return;
    }
    List<Term> conditions = new ArrayList<>(List.of(bad));
    for (Path link = path; link != null; link = link.outer()) {
      conditions.add(link.guard());
    }
    Collections.reverse(conditions);
    found.add(new ErrorCondition(terms.and(conditions), check, value));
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
