package roundtable.builder;

import java.util.function.Function;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.print.Printer;

/**
 * Declares what an agent sees, its own variables and its program. The terms it returns are for its
 * own program; elsewhere, pass them to {@link Agent#its}.
 */
public sealed class AgentBuilder extends ProgramBuilder permits FamilyBuilder {
  private final Expr self;
  private final Declarations declarations;

  AgentBuilder(Expr self, Names names) {
    this.self = self;
    this.declarations =
        new Declarations(names, this::line, Code.Role.OWN_VARIABLE, Code.Role.OWN_NAME);
  }

  /** This agent. In a family, that is the member whose program is being written. */
  public Agent self() {
    return new Agent(self);
  }

  /** {@code sees first, ...}: the agent observes these at every time. */
  public void sees(Term<?> first, Term<?>... more) {
    line("sees " + Printer.list(Term.exprs(first, more)));
  }

  /** {@code sees name = value}: returns the name, which the program may read. */
  public <T extends Term<T>> T sees(String name, T value) {
    return declarations.constant("sees", name, value);
  }

  /** An own variable that starts with any value. */
  public <T extends Term<T>> T variable(String name, Type<T> type) {
    return declarations.variable("var", name, type, null);
  }

  /**
   * An own variable. Its initial value may read what was declared before this agent, seen or not.
   */
  public <T extends Term<T>> T variable(String name, Type<T> type, T initial) {
    return declarations.variable("var", name, type, initial);
  }

  /** {@code def name = value}, in this agent. */
  public <T extends Term<T>> T define(String name, T value) {
    return declarations.constant("def", name, value);
  }

  /** {@code def name(parameter) = body}, in this agent: returns the function that calls it. */
  public <T extends Term<T>> Function<Num, T> define(
      String name, String parameter, Function<Num, T> body) {
    return declarations.function(name, parameter, body);
  }
}
