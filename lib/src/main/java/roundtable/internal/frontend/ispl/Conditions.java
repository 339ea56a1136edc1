package roundtable.internal.frontend.ispl;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.frontend.Build;
import roundtable.internal.frontend.ImportErrors;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Checks and translates the expressions of one place: in an agent, or outside all of them. */
final class Conditions {
  private static final Set<Operator> CONNECTIVES = Set.of(Operator.AND, Operator.OR, Operator.XOR);
  private static final Set<Operator> ARITHMETIC =
      Set.of(Operator.PLUS, Operator.MINUS, Operator.TIMES, Operator.OVER);
  private static final ValueType INTEGER = new ValueType.Range(0, 0);

  private final Translation draft;
  private final Map<String, IsplAgent> parties;
  private final @Nullable IsplAgent owner;
  private final boolean readsActions;

  Conditions(
      Translation draft,
      Map<String, IsplAgent> parties,
      @Nullable IsplAgent owner,
      boolean readsActions) {
    this.draft = draft;
    this.parties = parties;
    this.owner = owner;
    this.readsActions = readsActions;
  }

  Expr bool(Expr expr) {
    Budget.poll();
    require(expr, ValueType.BOOL);
    if (expr instanceof Expr.Not not) {
      return Build.not(bool(not.operand()));
    } else if (expr instanceof Expr.Binary binary) {
      return CONNECTIVES.contains(binary.operator())
          ? new Expr.Binary(
              expr.span(), binary.operator(), bool(binary.left()), bool(binary.right()))
          : comparison(binary);
    }
    return expr instanceof Expr.Truth ? expr : read(expr);
  }

  Ratio number(Expr expr) {
    require(expr, INTEGER);
    if (expr instanceof Expr.Binary binary) {
      return number(binary.left()).apply(binary.operator(), number(binary.right()), expr.span());
    } else if (expr instanceof Expr.Negate negate) {
      return Ratio.constant(expr.span(), -number(negate.operand()).upper().low());
    } else if (expr instanceof Expr.Numeral numeral) {
      return Ratio.constant(expr.span(), numeral.value().floor().longValueExact());
    }
    return Ratio.variable(read(expr), (ValueType.Range) type(expr));
  }

  /** A value or a variable of exactly this enumeration. */
  Expr listed(Expr expr, ValueType.Enumeration type) {
    if (expr instanceof Expr.Name name && isValue(name)) {
      if (!type.values().contains(name.name())) {
        throw ImportErrors.unknown(
            name, name.name() + " is not " + type.description() + ".", type.values());
      }
      return draft.value(name.span(), name.name());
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
      return ARITHMETIC.contains(binary.operator()) ? INTEGER : ValueType.BOOL;
    } else if (expr instanceof Expr.Not || expr instanceof Expr.Truth) {
      return ValueType.BOOL;
    }
    return expr instanceof Expr.Numeral || expr instanceof Expr.Negate
        ? INTEGER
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
    IsplAgent party = ImportErrors.lookUp(parties, (Expr.Name) member.agent(), "agent");
    Expr.Name name = new Expr.Name(expr.span(), member.name());
    Translation.Variable variable = party.variables().get(name.name());
    if (variable == null) {
      throw ImportErrors.unknown(
          name, party + " has no variable " + name.name() + ".", party.variables().keySet());
    }
    boolean environment = party.toString().equals(Ispl.ENVIRONMENT);
    if (owner != null
        && !owner.name().equals(party.name())
        && !(environment && owner.observed().containsKey(name.name()))) {
      throw new InputError(
          expr.span(),
          owner + " reads " + party + "." + name.name() + ", which it does not see.",
          environment
              ? "Add it to Lobsvars, or move it to Obsvars."
              : "An agent can test another's action, but not its variables.");
    }
    return variable;
  }

  private InputError unknown(Expr.Name name) {
    String problem = "Unknown variable " + name.name() + ".";
    for (IsplAgent party : parties.values()) {
      if (party.variables().containsKey(name.name())) {
        return new InputError(name.span(), problem, "Write " + party + "." + name.name() + ".");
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
    } else if (operator != Operator.EQUAL && operator != Operator.NOT_EQUAL) {
      throw new InputError(binary.span(), "Only integers are ordered.", "Use = or <>.");
    }
    Expr equal = isAction(left) ? performs(left, right) : equal(binary.span(), left, right);
    if (operator == Operator.EQUAL) {
      return equal;
    }
    return equal instanceof Expr.Binary test && test.operator() == Operator.EQUAL
        ? new Expr.Binary(binary.span(), operator, test.left(), test.right())
        : Build.not(equal);
  }

  private Expr equal(Span span, Expr left, Expr right) {
    if (!(type(left) instanceof ValueType.Enumeration type)) {
      Expr first = bool(left);
      return right instanceof Expr.Truth truth
          ? (truth.value() ? first : Build.not(first))
          : new Expr.Binary(span, Operator.EQUAL, first, bool(right));
    }
    if (!isValue(right)
        && type(right) instanceof ValueType.Enumeration other
        && !other.equals(type)) {
      List<Expr> shared = new ArrayList<>();
      for (String value : type.values()) {
        if (other.values().contains(value)) {
          Expr.Name both = (Expr.Name) draft.value(span, value);
          shared.add(
              Build.and(
                  Build.binary(Operator.EQUAL, read(left), both),
                  Build.binary(Operator.EQUAL, read(right), both)));
        }
      }
      if (!shared.isEmpty()) {
        return Build.anyOf(span, shared);
      }
    }
    return new Expr.Binary(span, Operator.EQUAL, read(left), listed(right, type));
  }

  private Expr performs(Expr subject, Expr action) {
    if (!readsActions || owner == null) {
      throw new InputError(
          subject.span(), "Only the condition of an evolution line can test an action.");
    }
    IsplAgent party =
        subject instanceof Expr.Member member
            ? ImportErrors.lookUp(parties, (Expr.Name) member.agent(), "agent")
            : owner;
    if (!(action instanceof Expr.Name name)) {
      throw new InputError(action.span(), "Expected the name of an action of " + party + ".");
    }
    requireAction(party, name);
    Expr variable = party.action();
    return variable == null
        ? Build.truth(subject.span(), true)
        : Build.binary(Operator.EQUAL, variable, draft.value(name.span(), name.name()));
  }

  static void requireAction(IsplAgent party, Expr.Name action) {
    List<Expr.Name> declared = party.written().actions();
    if (declared.stream().noneMatch(name -> name.name().equals(action.name()))) {
      throw ImportErrors.unknown(
          action,
          party + " has no action " + action.name() + ".",
          declared.stream().map(Expr.Name::name).toList());
    }
  }
}
