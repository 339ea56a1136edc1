package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.BadValue;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/**
 * Whole arrays: variables, rows of them, and those that expressions compute. No term is an array,
 * so whatever is done to one is done to each of its elements.
 */
public final class ArrayValues {
  private final Elaborator elaborator;
  private final Coercions coercions;
  private final References references;

  ArrayValues(Elaborator elaborator, References references) {
    this.elaborator = elaborator;
    this.coercions = elaborator.coercions;
    this.references = references;
  }

  public static boolean isArray(Value value) {
    return value instanceof Value.Picked picked
        ? isArray(picked.options().get(0))
        : value instanceof Value.Array || value instanceof Value.Items;
  }

  /** The range of an array's first index. */
  public static Type indices(Value array) {
    if (array instanceof Value.Picked picked) {
      return indices(picked.options().get(0));
    }
    return array instanceof Value.Array part
        ? part.variable().dimensions().get(part.depth())
        : ((Value.Items) array).indices();
  }

  /** The array of these elements, indexed from 1. */
  static Value listing(List<Value> elements) {
    return new Value.Items(new Type(Sort.NUMBER, 1, elements.size()), elements);
  }

  Value listed(List<Expr> elements, Scope scope) {
    return listing(elements.stream().map(element -> elaborator.value(element, scope)).toList());
  }

  /** Each binder gives a dimension, with its own values for indices where they form a range. */
  Value comprehension(List<Binders.Binder> binders, @Nullable Expr where, Expr body, Scope scope) {
    Binders.Binder first = binders.get(0);
    List<Binders.Binder> rest = binders.subList(1, binders.size());
    Expr filter = rest.isEmpty() ? where : null;
    List<Value> rows = new ArrayList<>();
    elaborator.domains.forEach(
        new Binders(List.of(first), filter),
        scope,
        inner ->
            rows.add(
                rest.isEmpty()
                    ? elaborator.value(body, inner)
                    : comprehension(rest, where, body, inner)));
    Type range = filter == null ? elaborator.domains.asType(first.domain(), scope) : null;
    if (range == null) {
      return listing(rows);
    }
    return new Value.Items(
        range, elaborator.sampling ? Collections.nCopies((int) range.size(), rows.get(0)) : rows);
  }

  /** What the first index picks, for each of its values in order. */
  public List<Value> rows(Value array, Span span) {
    if (array instanceof Value.Items items) {
      return items.elements();
    } else if (array instanceof Value.Array part) {
      return LongStream.range(0, indices(part).size())
          .mapToObj(row -> references.row(part, row))
          .toList();
    }
    Value.Picked picked = (Value.Picked) array;
    picked.options().forEach(option -> requireAlike(array, option, span));
    List<List<Value>> options =
        picked.options().stream().map(option -> rows(option, span)).toList();
    List<Value> rows = new ArrayList<>();
    for (int row = 0; row < options.get(0).size(); row++) {
      int index = row;
      List<Value> column = options.stream().map(option -> option.get(index)).toList();
      rows.add(coercions.settled(new Value.Picked(picked.index(), picked.check(), column), span));
    }
    return rows;
  }

  /** The same shape with each element changed. A single value is its own element. */
  Value map(Value value, Span span, UnaryOperator<Value> change) {
    return isArray(value)
        ? new Value.Items(
            indices(value), rows(value, span).stream().map(row -> map(row, span, change)).toList())
        : change.apply(value);
  }

  /** Like {@link #map}, for elements that must be terms. */
  Value mapTerms(Value value, Span span, UnaryOperator<Term> change) {
    return map(value, span, element -> change.apply(coercions.term(element, span, null)));
  }

  /** Combines the elements of two arrays of one shape. The span is that of the second. */
  Value zip(Value first, Value second, Span span, BinaryOperator<Value> combine) {
    if (!isArray(first) && !isArray(second)) {
      return combine.apply(first, second);
    }
    requireAlike(first, second, span);
    List<Value> left = rows(first, span);
    List<Value> right = rows(second, span);
    List<Value> rows = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      rows.add(zip(left.get(i), right.get(i), span, combine));
    }
    return new Value.Items(indices(first), rows);
  }

  /**
   * The terms of an array that is to be stored in the target, which has the sorts and the shape.
   */
  List<Term> fitted(Value target, Value value, Span span) {
    return terms(
        zip(
            target,
            value,
            span,
            (place, element) ->
                coercions.expect(element, span, coercions.term(place, span, null).sort())),
        span);
  }

  private static void requireAlike(Value expected, Value found, Span span) {
    if (isArray(expected) && isArray(found) && indices(expected).size() == indices(found).size()) {
      return;
    }
    String problem =
        "The shapes differ: "
            + Coercions.quote(span)
            + " has "
            + shape(found)
            + " where "
            + shape(expected)
            + " is expected.";
    throw isArray(expected) && isArray(found)
        ? new BadValue(span, problem, null)
        : new InputError(
            span,
            problem,
            isArray(found)
                ? "Pick an element with [ ]."
                : "Pick an element with [ ], or write an array, as in [i in "
                    + indices(expected)
                    + ": "
                    + Coercions.phrase(span, "e")
                    + "].");
  }

  private static String shape(Value value) {
    return isArray(value) ? "an array of " + indices(value).size() : "a single value";
  }

  /** The elements in order, or the value alone if it is no array. None is a fraction. */
  public List<Term> terms(Value value, Span span) {
    if (value instanceof Value.Array array) {
      return array.cells().stream().map(elaborator.terms::cell).toList();
    }
    return isArray(value)
        ? rows(value, span).stream().flatMap(row -> terms(row, span).stream()).toList()
        : List.of(coercions.narrow(coercions.term(value, span, null), span));
  }

  /**
   * An expression for each of the {@link #rows} of an expression that has this array as its value.
   */
  public static List<Expr> rowExprs(Expr expr, Value array) {
    if (expr instanceof Expr.ArrayOf) {
      return expr.children();
    }
    Span span = expr.span();
    Type range = indices(array);
    List<Expr> rows = new ArrayList<>();
    for (long i = range.low(); i <= range.high(); i++) {
      Object index = range.sort().decode(i);
      rows.add(
          new Expr.Index(
              span,
              expr,
              index instanceof String symbol
                  ? new Expr.Name(span, symbol)
                  : index instanceof Boolean truth
                      ? Exprs.truth(span, truth)
                      : Exprs.number(span, i)));
    }
    return rows;
  }

  /** An expression for each of the {@link #terms} of an expression that has this value. */
  public List<Expr> elementExprs(Expr expr, Value value) {
    if (!isArray(value)) {
      return List.of(expr);
    }
    Iterator<Expr> rows = rowExprs(expr, value).iterator();
    List<Expr> elements = new ArrayList<>();
    rows(value, expr.span()).forEach(row -> elements.addAll(elementExprs(rows.next(), row)));
    return elements;
  }

  /** A name for each of the {@link #terms} of an expression that has this text. */
  public List<String> names(Value value, String text, Span span) {
    if (value instanceof Value.Array array) {
      return array.cells().stream().map(Cell::toString).toList();
    } else if (!isArray(value)) {
      return List.of(text);
    }
    Type range = indices(value);
    List<String> names = new ArrayList<>();
    long index = range.low();
    for (Value row : rows(value, span)) {
      String element =
          (text.contains("?") ? "(" + text + ")" : text) + "[" + range.sort().decode(index++) + "]";
      names.addAll(
          row instanceof Term.Read read
              ? List.of(read.cell.toString())
              : names(row, element, span));
    }
    return names;
  }
}
