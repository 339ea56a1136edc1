package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.RangeCheck;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.Span;

/**
 * Elaborates {@code let(k = e: φ)} as a selection: φ for each value that e may have, of which the
 * present value of e picks one.
 */
record LetElaborator(Elaborator elaborator) {
  Value let(Expr.Let let, Scope scope) {
    Value fixed =
        fix(
            elaborator.value(let.value(), scope),
            let.value().span(),
            value -> elaborator.value(let.body(), scope.with(let.name(), value)));
    return elaborator.coercions.settled(fixed, let.span());
  }

  private Value fix(Value value, Span span, UnaryOperator<Value> body) {
    if (value instanceof Term term && !term.isConstant()) {
      List<Value> options = new ArrayList<>();
      elaborator.domains.forEachValue(
          term.type(), span, constant -> options.add(body.apply(constant)));
      return new Value.Picked(
          term, new RangeCheck(RangeCheck.Kind.INDEX, span, "", term.type(), term.low()), options);
    } else if (value instanceof Value.Picked picked) {
      return picked.map(option -> fix(option, span, body));
    } else if (value instanceof Value.VaryingGroup group) {
      return fix(
          ArrayValues.listing(List.copyOf(group.membership().values())),
          span,
          settled -> {
            Iterator<Term> present = elaborator.arrays().terms(settled, span).iterator();
            Map<Agent, Term> membership = new LinkedHashMap<>(group.membership());
            membership.replaceAll((agent, condition) -> present.next());
            return body.apply(GroupElaborator.group(membership));
          });
    } else if (value instanceof Value.Belief belief) {
      throw Coercions.uncompared(belief, span);
    }
    return ArrayValues.isArray(value)
        ? fixRows(ArrayValues.indices(value), elaborator.arrays().rows(value, span), 0, span, body)
        : body.apply(value);
  }

  /** Fixes the rows from one on. Those before it are constants already. */
  private Value fixRows(
      Type indices, List<Value> rows, int from, Span span, UnaryOperator<Value> body) {
    int next = from;
    while (next < rows.size() && rows.get(next) instanceof Term term && term.isConstant()) {
      next++;
    }
    if (next == rows.size()) {
      return body.apply(new Value.Items(indices, rows));
    }
    int row = next;
    return fix(
        rows.get(row),
        span,
        constant -> {
          List<Value> changed = new ArrayList<>(rows);
          changed.set(row, constant);
          return fixRows(indices, changed, row + 1, span, body);
        });
  }
}
