package roundtable.internal.frontend.mck;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import roundtable.internal.budget.Budget;
import roundtable.internal.frontend.ImportErrors;
import roundtable.internal.frontend.ImportSizes;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Checks and translates the expressions of one scope. Arithmetic stops at the ends of a range. */
final class MckTypeChecker {

  /** What an expression can say about agents. */
  interface Agents {
    TypedExpr member(Expr.Member member);

    /** An agent or a group. */
    Expr knower(Expr who);
  }

  private final Translation translation;
  private final MckScope names;
  private final Set<String> symbols;
  private final Agents agents;

  MckTypeChecker(Translation translation, MckScope names, Set<String> symbols, Agents agents) {
    this.translation = translation;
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
        ? Exprs.number(
            expr.span(), Math.max(range.low(), Math.min(range.high(), Exprs.integerValue(checked))))
        : range.clamp(checked);
  }

  /**
   * The branches of an {@code if} or a {@code do}, with their guards checked and their bodies
   * translated.
   */
  List<Translation.Option> options(
      List<MckScript.Branch> branches, Function<MckScript.Statement, List<Stmt>> body) {
    return branches.stream()
        .map(branch -> new Translation.Option(bool(branch.guard()), body.apply(branch.body())))
        .toList();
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
    ValueType actual = found == null ? ValueType.INTEGER : found;
    if (wanted instanceof ValueType.Range
        ? !(actual instanceof ValueType.Range)
        : !wanted.equals(actual)) {
      throw ImportErrors.mismatch(written.span(), wanted.description(), actual);
    }
    return value.expr();
  }

  private boolean isSymbol(Expr symbol, String value) {
    return ((Expr.Name) symbol).name().equals(translation.names().value(value));
  }

  TypedExpr value(Expr expr) {
    Budget.charge(ImportSizes.EXPRESSION);
    if (expr instanceof Expr.Name name) {
      return name(name);
    } else if (expr instanceof Expr.Member member) {
      return agents.member(member);
    } else if (expr instanceof Expr.Index index) {
      return element(index);
    } else if (expr instanceof Expr.Numeral || expr instanceof Expr.Negate) {
      return TypedExpr.of(expr, null);
    } else if (expr instanceof Expr.Binary binary && binary.operator().isArithmetic()) {
      return arithmetic(binary);
    }
    return TypedExpr.of(formula(expr), ValueType.BOOL);
  }

  private Expr formula(Expr expr) {
    if (expr instanceof Expr.In in) {
      return membership(in);
    } else if (expr instanceof Expr.Binary binary && !binary.operator().isConnective()) {
      return compare(binary.operator(), binary.left(), binary.right());
    } else if (expr instanceof Expr.Call call && call.arguments().size() == 2) {
      Builtin operator = Objects.requireNonNull(call.calledBuiltin());
      Expr written = call.arguments().get(0);
      Expr first =
          operator.kind() == Builtin.Kind.KNOWLEDGE
              ? agents.knower(written)
              : operator == Builtin.X ? written : bool(written);
      return Exprs.call(expr.span(), operator, first, bool(call.lastArgument()));
    }
    return Exprs.mapOperands(expr, this::bool);
  }

  private TypedExpr name(Expr.Name name) {
    TypedExpr value = names.find(name);
    if (value != null) {
      return value;
    } else if (symbols.contains(name.name())) {
      return TypedExpr.of(translation.value(name.span(), name.name()), null);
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
    if (position.type() == null
        && (Exprs.integerValue(checked) < 0 || Exprs.integerValue(checked) >= size)) {
      throw new InputError(
          index.index().span(),
          "The index " + Exprs.integerValue(checked) + " is outside 0.." + (size - 1) + ".");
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
    Expr a = as(ValueType.INTEGER, left, binary.left());
    Expr b = as(ValueType.INTEGER, right, binary.right());
    ValueType.Range first = (ValueType.Range) (left.type() != null ? left.type() : right.type());
    ValueType.Range second = (ValueType.Range) (right.type() != null ? right.type() : first);
    if (first == null || second == null) {
      long result =
          switch (binary.operator()) {
            case PLUS -> Exprs.integerValue(a) + Exprs.integerValue(b);
            case MINUS -> Exprs.integerValue(a) - Exprs.integerValue(b);
            default -> Exprs.integerValue(a) * Exprs.integerValue(b);
          };
      if (result != (int) result) {
        throw new InputError(binary.span(), "This number does not fit in 32 bits.");
      }
      return TypedExpr.of(Exprs.number(binary.span(), result), null);
    }
    ValueType.Range range =
        new ValueType.Range(
            Math.min(first.low(), second.low()), Math.max(first.high(), second.high()));
    return TypedExpr.of(range.clamp(binary.withChildren(List.of(a, b))), range);
  }

  private Expr compare(Operator operator, Expr leftText, Expr rightText) {
    TypedExpr left = value(leftText);
    TypedExpr right = value(rightText);
    boolean ordered = !operator.isEquality();
    Span span = leftText.span();
    if (left.isSymbol() && right.isSymbol() && !ordered) {
      boolean same = ((Expr.Name) left.expr()).name().equals(((Expr.Name) right.expr()).name());
      return Exprs.truth(span, same == (operator == Operator.EQUAL));
    }
    ValueType type =
        left.type() != null ? left.type() : right.type() != null ? right.type() : ValueType.INTEGER;
    Expr a = as(type, left, leftText);
    Expr b = as(type, right, rightText);
    if (!type.equals(ValueType.BOOL)) {
      return new Expr.Binary(span, operator, a, b);
    } else if (ordered) {
      throw new InputError(span, "Booleans are not ordered.", "Use == or /=.");
    }
    Expr same =
        b instanceof Expr.Truth truth
            ? (truth.value() ? a : Exprs.not(a))
            : Exprs.binary(Operator.IFF, a, b);
    return operator == Operator.EQUAL ? same : Exprs.not(same);
  }

  private Expr membership(Expr.In in) {
    if (in.domain() instanceof Domain.Range range) {
      return Exprs.and(
          compare(Operator.AT_LEAST, in.element(), range.low()),
          compare(Operator.AT_MOST, in.element(), range.high()));
    }
    List<Expr> options = in.domain().children();
    return Exprs.anyOf(
        in.span(), options.stream().map(e -> compare(Operator.EQUAL, in.element(), e)).toList());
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
