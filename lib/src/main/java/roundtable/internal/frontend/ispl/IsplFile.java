package roundtable.internal.frontend.ispl;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.Span;

/** An ISPL file as written. Its expressions use our tree's nodes, with the file's names. */
record IsplFile(
    boolean singleAssignment,
    List<Agent> agents,
    List<Proposition> propositions,
    Expr initial,
    List<Group> groups,
    List<Formula> fairness,
    List<Formula> formulas) {
  static final String ENVIRONMENT = "Environment";

  /** {@code observed} is the list after Lobsvars. */
  record Agent(
      Expr.Name name,
      List<Expr.Name> observed,
      List<Variable> variables,
      @Nullable Expr redStates,
      List<Expr.Name> actions,
      List<Rule> protocol,
      List<Line> evolution) {}

  /** An enumeration's type has no name yet. The environment's Obsvars are {@code isPublic}. */
  record Variable(Expr.Name name, ValueType type, boolean isPublic) {
    /** Whether the other has the same values, in any order, and is in the same section. */
    boolean isAlike(Variable other) {
      return isPublic == other.isPublic && values(type).equals(values(other.type));
    }

    private static Object values(ValueType type) {
      return type instanceof ValueType.Enumeration listed ? Set.copyOf(listed.values()) : type;
    }
  }

  /** A line of a protocol. {@code Other} has no condition. */
  record Rule(@Nullable Expr condition, List<Expr.Name> actions) {}

  record Line(List<Assignment> assignments, Expr condition) {}

  record Assignment(Span span, Expr.Name variable, Expr value) {}

  record Proposition(Expr.Name name, Expr condition) {}

  record Group(Expr.Name name, List<Expr.Name> members) {}

  /** Where the meaning is foreign, the expression holds only the parts that have names to check. */
  record Formula(
      Span span, Expr expr, ImportedFormula.@Nullable Foreign foreign, boolean groupsOddly) {}
}
