package roundtable.internal.frontend.mck;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import roundtable.internal.budget.Budget;
import roundtable.internal.frontend.Build;
import roundtable.internal.frontend.ImportErrors;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Checks and translates the expressions of one scope. Arithmetic stops at the ends of a range. */
final class Typing {
  private static final Set<Operator> CONNECTIVES =
      Set.of(Operator.AND, Operator.OR, Operator.XOR, Operator.IMPLIES, Operator.IFF);
  private static final Set<Operator> ARITHMETIC =
      Set.of(Operator.PLUS, Operator.MINUS, Operator.TIMES);

  /** What an expression can say about agents. */
  interface Agents {
    TypedExpr member(Expr.Member member);

    /** An agent or a group. */
    Expr knower(Expr who);
  }

  private final Translation draft;
  private final MckScope names;
  private final Set<String> symbols;
  private final Agents agents;

  Typing(Translation draft, MckScope names, Set<String> symbols, Agents agents) {
    this.draft = draft;
    this.names = names;
    this.symbols = symbols;
    this.agents = agents;
  }

  Expr bool(Expr expr) {
    return as(ValueType.BOOL, value(expr), expr);
  }

  /** The value as it is stored in a variable of this type. */
  Expr stored(ValueType type, Expr expr) {
    TypedExpr value = value(expr);
    Expr checked = as(type, value, expr);
    if (!(type instanceof ValueType.Range range)
        || (value.type() instanceof ValueType.Range own && range.contains(own))) {
      return checked;
    }
    return value.type() == null
        ? Build.number(
            expr.span(), Math.max(range.low(), Math.min(range.high(), constant(checked))))
        : Build.clamp(checked, range);
  }

  static long constant(Expr literal) {
    return literal instanceof Expr.Negate negate
        ? -constant(negate.operand())
        : ((Expr.Numeral) literal).value().floor().longValueExact();
  }

  Expr as(ValueType wanted, TypedExpr value, Expr written) {
    ValueType found = value.type();
    if (!value.sizes().isEmpty()) {
      throw new InputError(written.span(), "This is an array.", "Pick an element with [ ].");
    } else if (value.isSymbol()) {
      Expr symbol = value.expr();
      if (wanted instanceof ValueType.Enumeration type
          && type.values().stream().anyMatch(v -> isSymbol(symbol, v))) {
        return symbol;
      }
      throw new InputError(
          written.span(), written.span().text() + " is not " + wanted.description() + ".");
    }
    ValueType actual = found == null ? new ValueType.Range(0, 0) : found;
    if (wanted instanceof ValueType.Range
        ? !(actual instanceof ValueType.Range)
        : !wanted.equals(actual)) {
      throw ImportErrors.mismatch(written.span(), wanted.description(), actual);
    }
    return value.expr();
  }

  private boolean isSymbol(Expr symbol, String value) {
    return ((Expr.Name) symbol).name().equals(draft.names().value(value));
  }

  TypedExpr value(Expr expr) {
    Budget.poll();
    if (expr instanceof Expr.Name name) {
      return name(name);
    } else if (expr instanceof Expr.Member member) {
      return agents.member(member);
    } else if (expr instanceof Expr.Index index) {
      return element(index);
    } else if (expr instanceof Expr.Numeral || expr instanceof Expr.Negate) {
      return TypedExpr.of(expr, null);
    } else if (expr instanceof Expr.Binary binary && ARITHMETIC.contains(binary.operator())) {
      return arithmetic(binary);
    }
    return TypedExpr.of(formula(expr), ValueType.BOOL);
  }

  private Expr formula(Expr expr) {
    if (expr instanceof Expr.In in) {
      return membership(in);
    } else if (expr instanceof Expr.Binary binary && !CONNECTIVES.contains(binary.operator())) {
      return compare(binary.operator(), binary.left(), binary.right());
    } else if (expr instanceof Expr.Call call && call.arguments().size() == 2) {
      String name = Build.callee(call);
      Expr first = call.arguments().get(0);
      Function<Expr, Expr> translation =
          name.endsWith("K") ? agents::knower : name.equals("X") ? count -> count : this::bool;
      return Build.call(expr.span(), name, translation.apply(first), bool(call.arguments().get(1)));
    }
    return Build.map(expr, this::bool);
  }

  private TypedExpr name(Expr.Name name) {
    TypedExpr value = names.find(name);
    if (value != null) {
      return value;
    } else if (symbols.contains(name.name())) {
      return TypedExpr.of(draft.value(name.span(), name.name()), null);
    }
    List<String> known = new ArrayList<>(names.all());
    known.addAll(symbols);
    throw ImportErrors.unknown(name, "Unknown name " + name.name() + ".", known);
  }

  private TypedExpr element(Expr.Index index) {
    TypedExpr array = value(index.array());
    if (array.sizes().isEmpty()) {
      throw new InputError(index.array().span(), "This is not an array.");
    }
    int size = array.sizes().get(0);
    TypedExpr position = value(index.index());
    Expr checked = as(new ValueType.Range(0, size - 1), position, index.index());
    if (position.type() == null && (constant(checked) < 0 || constant(checked) >= size)) {
      throw new InputError(
          index.index().span(),
          "The index " + constant(checked) + " is outside 0.." + (size - 1) + ".");
    }
    return new TypedExpr(
        new Expr.Index(index.span(), array.expr(), checked),
        array.type(),
        array.sizes().subList(1, array.sizes().size()),
        array.variable());
  }

  private TypedExpr arithmetic(Expr.Binary binary) {
    TypedExpr left = value(binary.left());
    TypedExpr right = value(binary.right());
    ValueType integer = new ValueType.Range(0, 0);
    Expr a = as(integer, left, binary.left());
    Expr b = as(integer, right, binary.right());
    ValueType.Range first = (ValueType.Range) (left.type() != null ? left.type() : right.type());
    ValueType.Range second = (ValueType.Range) (right.type() != null ? right.type() : first);
    if (first == null || second == null) {
      long result =
          switch (binary.operator()) {
            case PLUS -> constant(a) + constant(b);
            case MINUS -> constant(a) - constant(b);
            default -> constant(a) * constant(b);
          };
      if (result != (int) result) {
        throw new InputError(binary.span(), "This number does not fit in 32 bits.");
      }
      return TypedExpr.of(Build.number(binary.span(), result), null);
    }
    ValueType.Range range =
        new ValueType.Range(
            Math.min(first.low(), second.low()), Math.max(first.high(), second.high()));
    return TypedExpr.of(
        Build.clamp(new Expr.Binary(binary.span(), binary.operator(), a, b), range), range);
  }

  private Expr compare(Operator operator, Expr leftText, Expr rightText) {
    TypedExpr left = value(leftText);
    TypedExpr right = value(rightText);
    boolean ordered = operator != Operator.EQUAL && operator != Operator.NOT_EQUAL;
    Span span = leftText.span();
    if (left.isSymbol() && right.isSymbol() && !ordered) {
      boolean same = ((Expr.Name) left.expr()).name().equals(((Expr.Name) right.expr()).name());
      return Build.truth(span, same == (operator == Operator.EQUAL));
    }
    ValueType type =
        left.type() != null
            ? left.type()
            : right.type() != null ? right.type() : new ValueType.Range(0, 0);
    Expr a = as(type, left, leftText);
    Expr b = as(type, right, rightText);
    if (!type.equals(ValueType.BOOL)) {
      return new Expr.Binary(span, operator, a, b);
    } else if (ordered) {
      throw new InputError(span, "Booleans are not ordered.", "Use == or /=.");
    }
    Expr same =
        b instanceof Expr.Truth truth
            ? (truth.value() ? a : Build.not(a))
            : Build.binary(Operator.IFF, a, b);
    return operator == Operator.EQUAL ? same : Build.not(same);
  }

  private Expr membership(Expr.In in) {
    if (in.domain() instanceof Domain.Range range) {
      return Build.and(
          compare(Operator.AT_LEAST, in.element(), range.low()),
          compare(Operator.AT_MOST, in.element(), range.high()));
    }
    return Build.anyOf(
        in.span(),
        ((Domain.Listed) in.domain())
            .elements().stream()
                .map(option -> compare(Operator.EQUAL, in.element(), option))
                .toList());
  }

  /** The variable or element that a statement writes. */
  TypedExpr target(Expr expr) {
    TypedExpr target = value(expr);
    if (target.variable() == null) {
      throw new InputError(expr.span(), "This is not a variable, so it cannot be assigned.");
    }
    as(target.variable().type(), target, expr);
    return target;
  }
}
