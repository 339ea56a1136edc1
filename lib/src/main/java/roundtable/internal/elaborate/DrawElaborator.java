package roundtable.internal.elaborate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.ir.BadValue;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Draw;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.RangeCheck;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Value;
import roundtable.internal.ir.Variable;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.parse.Habits;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Elaborates {@code any}, {@code chance} and {@code shuffle}, where they may stand. */
final class DrawElaborator {
  private final Elaborator elaborator;
  private final Coercions coercions;
  private final ArrayValues arrays;
  private final Terms terms;

  DrawElaborator(Elaborator elaborator) {
    this.elaborator = elaborator;
    this.coercions = elaborator.coercions;
    this.arrays = elaborator.arrays();
    this.terms = elaborator.terms;
  }

  static InputError misplaced(Expr draw) {
    return new InputError(
        draw.span(),
        "any, chance and shuffle can only be the whole right-hand side of := or a whole initial value.",
        Habits.hint(Habits.Symptom.UNKNOWN_NAME, draw.span())
            .orElse("Draw into a variable first."));
  }

  /** The draw of one value for a variable, or null if the expression is no draw. */
  @Nullable Term single(Expr expr, Scope scope, Variable variable, long position) {
    Type type = variable.type();
    if (!elaborator.isDraw(expr, scope)) {
      return null;
    } else if (expr instanceof Expr.AnyIn any) {
      return inRange(any, scope, variable, position);
    } else if (expr instanceof Expr.AnyOver any) {
      return overBinders(any, scope, List.of(type.sort()), position).get(0);
    }
    if (!(expr instanceof Expr.Call call)) {
      return terms.draw(new Draw(position, type, null, null), List.of());
    } else if (call.calls(Builtin.CHANCE)) {
      return chance(arguments(call).get(0), call, scope, variable, position);
    }
    List<Term> options = new ArrayList<>();
    for (Expr option : arguments(call)) {
      options.add(coercions.narrow(elaborator.term(option, scope, type.sort()), option.span()));
    }
    return oneOf(options, position);
  }

  /**
   * The values of one draw that fills all the elements of a target, at consecutive positions. It is
   * null if the expression is no draw, or draws each element on its own.
   */
  @Nullable List<Term> joint(Expr expr, Scope scope, Value target, long position) {
    if (expr instanceof Expr.AnyOver any
        && (any.binders().binders().size() > 1 || target instanceof Value.Items)) {
      return overBinders(
          any,
          scope,
          arrays.terms(target, expr.span()).stream().map(Term::sort).toList(),
          position);
    }
    if (!(expr instanceof Expr.Call call) || !elaborator.isDraw(call, scope)) {
      return null;
    }
    Expr first = arguments(call).get(0);
    if (call.calls(Builtin.SHUFFLE)) {
      return shuffle(first, scope, target, position);
    } else if (!call.calls(Builtin.ANY)
        || !ArrayValues.isArray(target)
        || !ArrayValues.isArray(elaborator.value(first, scope))) {
      return null;
    }
    List<Term> rows = new ArrayList<>();
    for (Expr option : call.arguments()) {
      rows.addAll(arrays.fitted(target, elaborator.value(option, scope), option.span()));
      rows.add(terms.truth(true));
    }
    int width = rows.size() / call.arguments().size() - 1;
    return parts(Draw.Kind.PICK, rows, width, List.of(call.arguments().size()), position);
  }

  private static List<Expr> arguments(Expr.Call call) {
    BuiltinElaborator.requireArity(requireNonNull(call.calledBuiltin()), call);
    BuiltinElaborator.refuseCondition(call);
    return call.arguments();
  }

  /** The options are sorted so that the smallest choice gives the smallest value. */
  private Term oneOf(List<Term> options, long position) {
    return terms.draw(
        new Draw(position, options.get(0).type(), null, null),
        options.stream().sorted(Comparator.comparingLong(Term::low)).toList());
  }

  private List<Term> parts(
      Draw.Kind kind, List<Term> rows, int width, List<Integer> counts, long position) {
    List<Term> shared = List.copyOf(rows);
    List<Term> parts = new ArrayList<>();
    for (int part = 0; part < (kind == Draw.Kind.PICK ? width : rows.size()); part++) {
      Draw.Joint joint = new Draw.Joint(kind, width, part, counts);
      parts.add(
          terms.draw(new Draw(position + part, shared.get(part).type(), null, joint), shared));
    }
    return parts;
  }

  private Term inRange(Expr.AnyIn any, Scope scope, Variable variable, long position) {
    for (Expr bound : any.range().children()) {
      if (elaborator.term(bound, scope).uses(Feature.STATE, Feature.TIME)) {
        throw new InputError(
            bound.span(),
            "The bounds of this range must be constants.",
            "Write any(d in "
                + variable.type()
                + " where d in "
                + Printer.domain(any.range())
                + ").");
      }
    }
    Type range = elaborator.domains.type(any.range(), scope);
    Term value =
        range.size() == 0
            ? required(any, terms.truth(false), terms.integer(range.low()))
            : terms.draw(new Draw(position, range, null, null), List.of());
    return coercions.expect(value, any.span(), variable.type().sort());
  }

  private Term required(Expr draw, Term someOption, Term value) {
    return terms.required(RangeCheck.Kind.DRAWN, draw.span(), "", someOption, value);
  }

  private List<Term> overBinders(Expr.AnyOver any, Scope scope, List<Sort> sorts, long position) {
    List<Binders.Binder> binders = any.binders().binders();
    int width = binders.size();
    if (width != sorts.size()) {
      throw new InputError(
          any.span(),
          "The binders of this draw number " + width + ", and the variables " + sorts.size() + ".",
          "Write a variable for each binder: a, b := any(i in 1..n, j in 1..n where i < j).");
    }
    Expr where = any.binders().where();
    List<Term> rows = new ArrayList<>();
    List<Term> conditions = new ArrayList<>();
    elaborator.domains.visit(
        any.binders(),
        scope,
        inner -> {
          Term condition = where == null ? terms.truth(true) : elaborator.bool(where, inner);
          for (int i = 0; i < width && (!condition.isFalse() || elaborator.sampling); i++) {
            Span span = binders.get(i).span();
            Value value = requireNonNull(inner.lookup(binders.get(i).name()));
            rows.add(coercions.narrow(coercions.expect(value, span, sorts.get(i)), span));
          }
          if (!condition.isFalse() || elaborator.sampling) {
            rows.add(condition);
            conditions.add(condition);
            Bounds.require(conditions.size(), Bounds.ELEMENTS, any.span(), "values to draw from");
          }
          return true;
        });
    if (rows.isEmpty()) {
      return sorts.stream()
          .map(sort -> required(any, terms.truth(false), terms.constant(sort, 0)))
          .toList();
    } else if (width == 1 && conditions.stream().allMatch(Term::isTrue)) {
      return List.of(
          oneOf(
              IntStream.range(0, conditions.size()).mapToObj(row -> rows.get(2 * row)).toList(),
              position));
    }
    // Every argument of a draw is evaluated, so the last can carry the check that some row
    // qualifies.
    int last = rows.size() - 1;
    rows.set(last, required(any, terms.or(conditions), rows.get(last)));
    return parts(Draw.Kind.PICK, rows, width, PossibleCounts.of(conditions, terms), position);
  }

  private List<Term> shuffle(Expr argument, Scope scope, Value target, long position) {
    Span span = argument.span();
    Value array = elaborator.value(argument, scope);
    if (!ArrayValues.isArray(array)) {
      throw new InputError(
          span,
          "Only an array can be shuffled, and " + Coercions.quote(span) + " is none.",
          "For example: shuffle([i in 1..n: i]).");
    }
    List<Term> elements = arrays.fitted(target, array, span);
    List<Value> rows = arrays.rows(target, span);
    if (rows.size() < 2) {
      return elements;
    }
    // Any row may go to any place, so the places must be alike.
    rows.forEach(row -> arrays.fitted(rows.get(0), row, span));
    return parts(
        Draw.Kind.SHUFFLE, elements, elements.size() / rows.size(), List.of(rows.size()), position);
  }

  private Term chance(
      Expr argument, Expr.Call call, Scope scope, Variable variable, long position) {
    if (!variable.type().sort().equals(Sort.BOOL)) {
      throw new InputError(
          call.span(), "chance(p) is a boolean, but " + variable.name() + " is not.");
    }
    Fraction p =
        coercions.constant(elaborator.term(argument, scope, Sort.NUMBER), argument.span()).value();
    if (p.signum() < 0 || p.compareTo(Fraction.ONE) > 0) {
      throw new BadValue(
          argument.span(), "The probability " + p + " is not between 0 and 1.", null);
    }
    if (p.isInteger()) {
      return terms.truth(p.signum() > 0);
    }
    boolean fair = p.plus(p).equals(Fraction.ONE);
    return terms.draw(new Draw(position, Type.BOOL, fair ? null : p, null), List.of());
  }
}
