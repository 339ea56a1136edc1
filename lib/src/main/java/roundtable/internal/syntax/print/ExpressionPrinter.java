package roundtable.internal.syntax.print;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.Fraction;
import roundtable.internal.budget.Budget;
import roundtable.internal.syntax.ast.Announcement;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.parse.ExpressionParser;
import roundtable.internal.syntax.parse.Lexer;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.parse.Token;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;

/**
 * Prints expressions with the fewest parentheses. It keeps a work list and does not recurse, since
 * a chain of operators can be deeper than the stack.
 */
public final class ExpressionPrinter {
  private static final int CONDITIONAL = 0;
  private static final int COMPARISON = Operator.EQUAL.precedence();
  private static final int SUM = Operator.PLUS.precedence();
  private static final int PREFIX = Operator.TIMES.precedence() + 1;
  private static final int ATOM = PREFIX + 1;

  private sealed interface Part {}

  private record Text(String text) implements Part {}

  /** An expression in a place that needs at least the given precedence. */
  private record Nested(Expr expression, int needed, Map<String, Replacement> scope)
      implements Part {}

  private record Replacement(String text, int precedence, Set<String> names) {
    static Replacement of(String text) {
      try {
        int precedence = ExpressionPrinter.precedence(Parser.expression(new Source("text", text)));
        return new Replacement(text, precedence, namesIn(text));
      } catch (InputError e) {
        return new Replacement(text, ATOM, Set.of()); // Prose for a reader, not an expression.
      }
    }
  }

  private final List<Part> parts = new ArrayList<>();
  private Map<String, Replacement> scope = new HashMap<>();

  ExpressionPrinter(Map<String, String> replacements) {
    replacements.forEach((name, text) -> scope.put(name, Replacement.of(text)));
  }

  ExpressionPrinter text(String text) {
    parts.add(new Text(text));
    return this;
  }

  ExpressionPrinter expression(Expr expression) {
    return nested(expression, CONDITIONAL);
  }

  ExpressionPrinter sum(Expr expression) {
    return nested(expression, SUM);
  }

  ExpressionPrinter leftOperand(Operator operator, Expr expression) {
    return nested(expression, operator.precedence() + (operator.groupsRight() ? 1 : 0));
  }

  private ExpressionPrinter nested(Expr expression, int needed) {
    parts.add(new Nested(expression, needed, scope));
    return this;
  }

  ExpressionPrinter domain(Domain domain) {
    if (domain instanceof Domain.Range range) {
      return sum(range.low()).text("..").sum(range.high());
    }
    if (domain instanceof Domain.Listed listed) {
      return text("{").list(listed.elements()).text("}");
    }
    return text(((Domain.Named) domain).name());
  }

  ExpressionPrinter binders(Binders binders) {
    return binders(binders, Set.of(), Set.of());
  }

  /** Brings the binders into scope, renaming those that would capture a replacement's name. */
  private ExpressionPrinter binders(Binders binders, Set<String> captured, Set<String> taken) {
    String separator = "";
    for (Binders.Binder binder : binders.binders()) {
      String name = renamed(binder.name(), captured, taken);
      text(separator + name + " in ").domain(binder.domain());
      separator = ", ";
      bind(binder.name(), name);
    }
    Expr where = binders.where();
    return where == null ? this : text(" where ").expression(where);
  }

  private String renamed(String bound, Set<String> captured, Set<String> taken) {
    String name = bound;
    for (int suffix = 1; captured.contains(bound) && isUsed(name, taken); suffix++) {
      name = bound + "_" + suffix;
    }
    return name;
  }

  private void bind(String bound, String printed) {
    if (!printed.equals(bound)) {
      scope = new HashMap<>(scope);
      scope.put(bound, new Replacement(printed, ATOM, Set.of(printed)));
    } else if (scope.containsKey(bound)) {
      scope = new HashMap<>(scope);
      scope.remove(bound);
    }
  }

  private boolean isUsed(String name, Set<String> taken) {
    return taken.contains(name) || isInReplacement(name);
  }

  private boolean isInReplacement(String name) {
    return scope.values().stream().anyMatch(replacement -> replacement.names.contains(name));
  }

  ExpressionPrinter list(List<Expr> items) {
    for (int i = 0; i < items.size(); i++) {
      text(i == 0 ? "" : ", ").expression(items.get(i));
    }
    return this;
  }

  String print() {
    StringBuilder out = new StringBuilder();
    Deque<Part> work = new ArrayDeque<>();
    while (!parts.isEmpty() || !work.isEmpty()) {
      while (!parts.isEmpty()) {
        work.push(parts.remove(parts.size() - 1));
      }
      // A tree that shares its parts can be far smaller than its text, which grows by copying.
      Budget.requireRoom(4L * out.length());
      Part part = work.pop();
      if (part instanceof Nested nested) {
        expand(nested);
      } else {
        out.append(((Text) part).text);
      }
    }
    return out.toString();
  }

  private void expand(Nested nested) {
    scope = nested.scope;
    Expr e = nested.expression;
    Replacement replacement = e instanceof Expr.Name name ? scope.get(name.name()) : null;
    boolean wrap = (replacement == null ? precedence(e) : replacement.precedence) < nested.needed;
    text(wrap ? "(" : "");
    if (replacement == null) {
      write(e);
    } else {
      text(replacement.text);
    }
    text(wrap ? ")" : "");
  }

  private void write(Expr e) {
    if (e instanceof Expr.Name name) {
      text(name.name());
    } else if (e instanceof Expr.Numeral numeral) {
      text(spelling(numeral.value()));
    } else if (e instanceof Expr.Truth truth) {
      text(String.valueOf(truth.value()));
    } else if (e instanceof Expr.Index index) {
      nested(index.array(), ATOM).text("[").expression(index.index()).text("]");
    } else if (e instanceof Expr.Member member) {
      nested(member.agent(), ATOM).text("." + member.name());
    } else if (e instanceof Expr.AtLabel at) {
      nested(at.agent(), ATOM).text("@" + at.label());
    } else if (e instanceof Expr.Call call && call.calls(Builtin.COALITION)) {
      Expr who = call.arguments().get(0);
      text("<<").list(who instanceof Expr.Group group ? group.members() : List.of(who));
      text(">> ").nested(call.lastArgument(), ATOM);
    } else if (e instanceof Expr.Call call) {
      nested(call.callee(), ATOM).text("(").list(call.arguments());
      Expr condition = call.condition();
      if (condition != null) {
        text(" " + ExpressionParser.conditionWord(call.callee()) + " ").expression(condition);
      }
      text(")");
    } else if (e instanceof Expr.Not not) {
      text("!").nested(not.operand(), PREFIX);
    } else if (e instanceof Expr.Negate negate) {
      text("-").nested(negate.operand(), PREFIX);
    } else if (e instanceof Expr.Binary binary) {
      Operator operator = binary.operator();
      leftOperand(operator, binary.left()).text(" " + operator.symbol() + " ");
      nested(binary.right(), operator.precedence() + (operator.groupsRight() ? 0 : 1));
    } else if (e instanceof Expr.Conditional choice) {
      nested(choice.condition(), CONDITIONAL + 1).text(" ? ").expression(choice.then());
      text(" : ").expression(choice.otherwise());
    } else if (e instanceof Expr.In in) {
      nested(in.element(), COMPARISON).text(" in ").domain(in.domain());
    } else if (e instanceof Expr.Group group) {
      text("{").list(group.members()).text("}");
    } else if (e instanceof Expr.Over || e instanceof Expr.AnyOver || e instanceof Expr.Let) {
      binding(e);
    } else if (e instanceof Expr.ArrayOf array) {
      // [!p] is an announcement.
      boolean guarded = array.children().size() == 1 && startsWithNot(array.children().get(0));
      text(guarded ? "[(" : "[").list(array.children()).text(guarded ? ")]" : "]");
    } else if (e instanceof Expr.Announced announced) {
      announced.announcements().forEach(this::announcement);
      nested(announced.body(), COMPARISON);
    } else if (e instanceof Expr.Targets targets) {
      list(targets.children());
    } else if (e instanceof Expr.AnyIn any) {
      text("any(").domain(any.range()).text(")");
    } else if (e instanceof Expr.Hole) {
      text("???");
    } else {
      throw new AssertionError(e.getClass());
    }
  }

  private void announcement(Announcement announcement) {
    Expr first = announcement.contents().get(0);
    Expr audience = announcement.audience();
    if (announcement.kind() == Announcement.Kind.DIAMOND) {
      boolean guarded = hasBareGreater(first);
      text(guarded ? "<!(" : "<!").expression(first).text(guarded ? ")> " : "> ");
      return;
    }
    text(announcement.kind() == Announcement.Kind.BOX ? "[!" : "[?").list(announcement.contents());
    (audience == null ? this : text(" to ").expression(audience)).text("] ");
  }

  /** Whether its text may have a {@code >} outside brackets. */
  private boolean hasBareGreater(Expr whole) {
    for (Deque<Expr> work = new ArrayDeque<>(List.of(whole)); !work.isEmpty(); ) {
      Expr e = work.pop();
      Replacement replacement = e instanceof Expr.Name name ? scope.get(name.name()) : null;
      if ((e instanceof Expr.Binary binary && binary.operator() == Operator.GREATER)
          || (replacement != null && replacement.text.contains(" > "))) {
        return true;
      } else if (e instanceof Expr.Announced announced) {
        work.push(announced.body());
      } else if (precedence(e) < PREFIX) {
        work.addAll(e.children());
      }
    }
    return false;
  }

  private boolean startsWithNot(Expr e) {
    Expr first = e;
    while (first instanceof Expr.Binary
        || first instanceof Expr.Conditional
        || first instanceof Expr.In) {
      first = first.children().get(0);
    }
    Replacement replacement = first instanceof Expr.Name name ? scope.get(name.name()) : null;
    return first instanceof Expr.Not || (replacement != null && replacement.text.startsWith("!"));
  }

  /** Writes a form that binds names. */
  private void binding(Expr e) {
    List<String> bound = e.namesBoundIn(e.children().size());
    Set<String> taken = Set.of();
    Set<String> captured = new HashSet<>();
    if (bound.stream().anyMatch(this::isInReplacement)) {
      taken = namesIn(Printer.expression(e));
      Set<String> replaced = new HashSet<>(taken);
      // A later binder's name is still free in the domains before it.
      if (bound.size() == 1) {
        replaced.remove(bound.get(0));
      }
      scope.forEach((name, to) -> captured.addAll(replaced.contains(name) ? to.names : Set.of()));
    }
    if (e instanceof Expr.Let let) {
      String name = renamed(let.name(), captured, taken);
      text("let(" + name + " = ").expression(let.value());
      bind(let.name(), name);
      text(": ").expression(let.body()).text(")");
    } else if (e instanceof Expr.AnyOver any) {
      text("any(").binders(any.binders(), captured, taken).text(")");
    } else if (e instanceof Expr.Over over) {
      String brackets =
          e instanceof Expr.ArrayOver ? "[]" : e instanceof Expr.GroupOver ? "{}" : "()";
      text(e instanceof Expr.Quantified quantified ? quantified.quantifier().word() : "");
      text(brackets.substring(0, 1)).binders(over.binders(), captured, taken);
      text(": ").expression(over.body()).text(brackets.substring(1));
    }
  }

  public static Set<String> namesIn(String text) {
    Set<String> names = new HashSet<>();
    for (Token token : Lexer.tokens(new Source("text", text))) {
      if (token.isName()) {
        names.add(token.text());
      }
    }
    return names;
  }

  private static int precedence(Expr e) {
    if (e instanceof Expr.Binary binary) {
      return binary.operator().precedence();
    }
    if (e instanceof Expr.Numeral numeral) {
      if (spelling(numeral.value()).contains("/")) {
        return Operator.OVER.precedence();
      }
      return numeral.value().signum() < 0 ? PREFIX : ATOM;
    }
    if (e instanceof Expr.Not || e instanceof Expr.Negate) {
      return PREFIX;
    }
    if (e instanceof Expr.Announced) {
      return COMPARISON - 1;
    }
    return e instanceof Expr.In ? COMPARISON : e instanceof Expr.Conditional ? CONDITIONAL : ATOM;
  }

  private static String spelling(Fraction value) {
    try {
      return new BigDecimal(value.numerator())
          .divide(new BigDecimal(value.denominator()))
          .toPlainString();
    } catch (ArithmeticException endless) {
      return value.toString();
    }
  }
}
