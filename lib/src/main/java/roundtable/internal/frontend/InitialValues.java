package roundtable.internal.frontend;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.print.Printer;

/** Splits an initial condition into initial values, which cost the engine nothing, and the rest. */
public final class InitialValues {
  private record Fixed(int conjunct, Expr value) {}

  private final Translation translation;
  private final List<Expr> conjuncts;
  private final Map<String, Fixed> fixed = new HashMap<>();
  private final Set<Integer> taken = new HashSet<>();

  public InitialValues(Translation translation, Expr condition) {
    this.translation = translation;
    this.conjuncts = Exprs.operands(Operator.AND, condition);
    for (int i = 0; i < conjuncts.size(); i++) {
      Expr subject = conjuncts.get(i);
      Expr value = Exprs.truth(subject.span(), !(subject instanceof Expr.Not));
      if (subject instanceof Expr.Not not) {
        subject = not.operand();
      } else if (subject instanceof Expr.Binary test && test.operator() == Operator.EQUAL) {
        subject = test.left();
        value = test.right();
      }
      if (subject instanceof Expr.Name || subject instanceof Expr.Member) {
        fixed.putIfAbsent(Printer.expression(subject), new Fixed(i, value));
      }
    }
  }

  /**
   * Takes out of the condition the constant that a variable starts with, if any. An enumeration's
   * value is left in if it is among the names that would hide it at the declaration.
   */
  public @Nullable Expr take(Translation.Variable variable, Set<String> hiding) {
    Fixed found = fixed.get(Printer.expression(variable.read()));
    if (found == null) {
      return null;
    }
    Expr value = found.value();
    boolean constant =
        value instanceof Expr.Truth
            || (value instanceof Expr.Name name
                && translation.names().isValue(name.name())
                && !hiding.contains(name.name()))
            || (value instanceof Expr.Numeral numeral
                && variable.type() instanceof ValueType.Range range
                && Exprs.integerValue(numeral) >= range.low()
                && Exprs.integerValue(numeral) <= range.high());
    if (!constant) {
      return null;
    }
    taken.add(found.conjunct());
    return value;
  }

  /** Declares what is left of the condition. */
  public void addRest() {
    List<Expr> rest = new ArrayList<>();
    for (int i = 0; i < conjuncts.size(); i++) {
      if (!taken.contains(i)) {
        rest.add(conjuncts.get(i));
      }
    }
    rest.stream()
        .reduce(Exprs::and)
        .filter(condition -> !Exprs.isTruth(condition, true))
        .ifPresent(condition -> translation.add(new Decl.Init(condition.span(), condition)));
  }
}
