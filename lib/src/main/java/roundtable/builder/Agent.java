package roundtable.builder;

import java.util.ArrayList;
import java.util.List;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.print.Printer;

/** An agent, as a formula speaks of it. */
public final class Agent {
  final Expr expr;

  Agent(Expr expr) {
    this.expr = expr;
  }

  /**
   * {@code agent.member}: this agent's own copy of a variable, an array element or a def.
   *
   * @throws IllegalArgumentException if the term was not declared by an {@link AgentBuilder}
   */
  public <T extends Term<T>> T its(T member) {
    Code.Role role = member.code.role();
    if (role != Code.Role.OWN_VARIABLE && role != Code.Role.OWN_NAME) {
      throw new IllegalArgumentException(
          "'" + member + "' is not a variable or a def of an agent.");
    }
    return member.like(new Code(qualified(member.expr())));
  }

  /** Puts this agent before the name that a variable, an element or a call starts with. */
  private Expr qualified(Expr member) {
    if (member instanceof Expr.Name name) {
      return new Expr.Member(Exprs.NOWHERE, expr, name.name());
    }
    List<Expr> children = new ArrayList<>(member.children());
    children.set(0, qualified(children.get(0)));
    return member.withChildren(children);
  }

  /** {@code agent@label}: whether the agent passes the label on the way to its next tick. */
  public Bool passes(String label) {
    return new Bool(new Code(new Expr.AtLabel(Exprs.NOWHERE, expr, Names.valid(label))));
  }

  /** The agent in the modelling language. */
  @Override
  public String toString() {
    return Printer.expression(expr);
  }
}
