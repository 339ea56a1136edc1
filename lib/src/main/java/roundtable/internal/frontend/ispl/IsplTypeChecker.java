package roundtable.internal.frontend.ispl;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.frontend.ImportErrors;
import roundtable.internal.frontend.ImportSizes;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Checks and translates the expressions of one place: in an agent, or outside all of them. */
final class IsplTypeChecker {

  private final Translation translation;
  private final Map<String, IsplAgent> agents;
  private final @Nullable IsplAgent owner;
  private final boolean readsActions;

  IsplTypeChecker(
      Translation translation,
      Map<String, IsplAgent> agents,
      @Nullable IsplAgent owner,
      boolean readsActions) {
    this.translation = translation;
    this.agents = agents;
    this.owner = owner;
    this.readsActions = readsActions;
  }

  Expr bool(Expr expr) {
    Budget.charge(ImportSizes.EXPRESSION);
    require(expr, ValueType.BOOL);
    if (expr instanceof Expr.Not not) {
      return Exprs.not(bool(not.operand()));
    } else if (expr instanceof Expr.Binary binary) {
      return binary.operator().isConnective() ? binary.mapChildren(this::bool) : comparison(binary);
    }
    return expr instanceof Expr.Truth ? expr : read(expr);
  }

  RationalExpr number(Expr expr) {
    require(expr, ValueType.INTEGER);
    if (expr instanceof Expr.Binary binary) {
      return number(binary.left()).apply(binary.operator(), number(binary.right()), expr.span());
    } else if (expr instanceof Expr.Numeral || expr instanceof Expr.Negate) {
      return RationalExpr.constant(expr.span(), Exprs.integerValue(expr));
    }
    return RationalExpr.variable(read(expr), (ValueType.Range) type(expr));
  }

  /** A value or a variable of exactly this enumeration. */
  Expr listed(Expr expr, ValueType.Enumeration type) {
    if (expr instanceof Expr.Name name && isValue(name)) {
      if (!type.values().contains(name.name())) {
        throw ImportErrors.unknown(
            name, name.name() + " is not " + type.description() + ".", type.values());
      }
      return translation.value(name.span(), name.name());
    } else if (!type(expr).equals(type)) {
      throw ImportErrors.mismatch(expr.span(), type.description(), type(expr));
    }
    return read(expr);
  }

  private void require(Expr expr, ValueType wanted) {
    ValueType found = type(expr);
    if (found.getClass() != wanted.getClass()) {
      throw ImportErrors.mismatch(expr.span(), wanted.description(), found);
    }
  }

  private ValueType type(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return binary.operator().isArithmetic() ? ValueType.INTEGER : ValueType.BOOL;
    } else if (expr instanceof Expr.Not || expr instanceof Expr.Truth) {
      return ValueType.BOOL;
    }
    return expr instanceof Expr.Numeral || expr instanceof Expr.Negate
        ? ValueType.INTEGER
        : variable(expr).type();
  }

  private boolean isValue(Expr expr) {
    return expr instanceof Expr.Name name
        && (owner == null || !owner.variables().containsKey(name.name()));
  }

  private Expr read(Expr expr) {
    Expr.Member read = (Expr.Member) variable(expr).read();
    return new Expr.Member(expr.span(), read.agent(), read.name());
  }

  Translation.Variable variable(Expr expr) {
    if (isAction(expr)) {
      throw new InputError(
          expr.span(), "An action can only be compared with a name, as in Action = send.");
    } else if (expr instanceof Expr.Name name) {
      Translation.Variable own = owner == null ? null : owner.variables().get(name.name());
      if (own == null) {
        throw unknown(name);
      }
      return own;
    }
    Expr.Member member = (Expr.Member) expr;
    IsplAgent agent = ImportErrors.lookUp(agents, (Expr.Name) member.agent(), "agent");
    Expr.Name name = new Expr.Name(expr.span(), member.name());
    Translation.Variable variable = agent.variables().get(name.name());
    if (variable == null) {
      throw ImportErrors.unknown(
          name, agent + " has no variable " + name.name() + ".", agent.variables().keySet());
    }
    boolean environment = agent.toString().equals(IsplFile.ENVIRONMENT);
    if (owner != null
        && !owner.name().equals(agent.name())
        && !(environment && owner.observed().containsKey(name.name()))) {
      throw new InputError(
          expr.span(),
          owner + " reads " + agent + "." + name.name() + ", which it does not see.",
          environment
              ? "Add it to Lobsvars, or move it to Obsvars."
              : "An agent can test another's action, but not its variables.");
    }
    return variable;
  }

  private InputError unknown(Expr.Name name) {
    String problem = "Unknown variable " + name.name() + ".";
    for (IsplAgent agent : agents.values()) {
      if (agent.variables().containsKey(name.name())) {
        return new InputError(name.span(), problem, "Write " + agent + "." + name.name() + ".");
      }
    }
    return ImportErrors.unknown(
        name, problem, owner == null ? List.of() : owner.variables().keySet());
  }

  private static boolean isAction(Expr expr) {
    return expr instanceof Expr.Name name
        ? name.name().equals("Action")
        : expr instanceof Expr.Member member && member.name().equals("Action");
  }

  private Expr comparison(Expr.Binary binary) {
    Operator operator = binary.operator();
    boolean swap = isValue(binary.left()) && !isAction(binary.left()) && !isValue(binary.right());
    Expr left = swap ? binary.right() : binary.left();
    Expr right = swap ? binary.left() : binary.right();
    if (!isAction(left) && type(left) instanceof ValueType.Range) {
      return number(binary.left()).compare(operator, number(binary.right()), binary.span());
    } else if (!operator.isEquality()) {
      throw new InputError(binary.span(), "Only integers are ordered.", "Use = or <>.");
    }
    Expr equal = isAction(left) ? performs(left, right) : equal(binary.span(), left, right);
    if (operator == Operator.EQUAL) {
      return equal;
    }
    return equal instanceof Expr.Binary test && test.operator() == Operator.EQUAL
        ? new Expr.Binary(binary.span(), operator, test.left(), test.right())
        : Exprs.not(equal);
  }

  private Expr equal(Span span, Expr left, Expr right) {
    if (!(type(left) instanceof ValueType.Enumeration type)) {
      Expr first = bool(left);
      return right instanceof Expr.Truth truth
          ? (truth.value() ? first : Exprs.not(first))
          : new Expr.Binary(span, Operator.EQUAL, first, bool(right));
    }
    if (!isValue(right)
        && type(right) instanceof ValueType.Enumeration other
        && !other.equals(type)) {
      List<Expr> shared = new ArrayList<>();
      for (String value : type.values()) {
        if (other.values().contains(value)) {
          Expr both = translation.value(span, value);
          shared.add(
              Exprs.and(
                  Exprs.binary(Operator.EQUAL, read(left), both),
                  Exprs.binary(Operator.EQUAL, read(right), both)));
        }
      }
      if (!shared.isEmpty()) {
        return Exprs.anyOf(span, shared);
      }
    }
    return new Expr.Binary(span, Operator.EQUAL, read(left), listed(right, type));
  }

  private Expr performs(Expr subject, Expr action) {
    if (!readsActions || owner == null) {
      throw new InputError(
          subject.span(), "Only the condition of an evolution line can test an action.");
    }
    IsplAgent agent =
        subject instanceof Expr.Member member
            ? ImportErrors.lookUp(agents, (Expr.Name) member.agent(), "agent")
            : owner;
    if (!(action instanceof Expr.Name name)) {
      throw new InputError(action.span(), "Expected the name of an action of " + agent + ".");
    }
    requireAction(agent, name);
    Expr variable = agent.action();
    return variable == null
        ? Exprs.truth(subject.span(), true)
        : Exprs.binary(Operator.EQUAL, variable, translation.value(name.span(), name.name()));
  }

  static void requireAction(IsplAgent agent, Expr.Name action) {
    List<String> declared = agent.written().actions().stream().map(Expr.Name::name).toList();
    if (!declared.contains(action.name())) {
      throw ImportErrors.unknown(action, agent + " has no action " + action.name() + ".", declared);
    }
  }
}
