package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.BadValue;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.RangeCheck;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Value;
import roundtable.internal.ir.Variable;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Variables, agents, and the elements that indices pick from arrays and families. */
final class References {
  private final DeclaredValues declared;
  private final Coercions coercions;
  private final Map<Value.Family, Type> extents = new HashMap<>();

  References(DeclaredValues declared, Coercions coercions) {
    this.declared = declared;
    this.coercions = coercions;
  }

  Value variable(Decl.Var declaration, @Nullable Agent owner, Span use) {
    Variable variable =
        owner == null
            ? declared.shared.get(declaration.name())
            : owner.variable(declaration.name());
    if (variable == null) {
      throw notYet(declaration.name(), use);
    }
    return part(variable, 0, 0);
  }

  Value family(Decl.Agent declaration, Span use) {
    if (!declared.families.containsKey(declaration.name())) {
      throw notYet(declaration.name(), use);
    }
    return members(declaration, List.of(), use);
  }

  private static InputError notYet(String name, Span use) {
    return new InputError(
        use, name + " cannot be used in a constant.", "Use numbers, params and binders only.");
  }

  private Value part(Variable variable, int depth, int offset) {
    return depth == variable.dimensions().size()
        ? declared.terms.cell(new Cell(variable, offset))
        : new Value.Array(variable, depth, offset);
  }

  /** What the array's next index picks, counted from 0. */
  Value row(Value.Array array, long row) {
    long size = array.variable().dimensions().get(array.depth()).size();
    return part(array.variable(), array.depth() + 1, (int) (array.offset() * size + row));
  }

  private Map<List<Term>, Agent> agentsOf(Decl.Agent declaration) {
    return Objects.requireNonNull(declared.families.get(declaration.name()));
  }

  private Value members(Decl.Agent declaration, List<Term> indices, Span use) {
    if (indices.size() < declaration.family().binders().size()) {
      return new Value.Family(declaration, indices);
    }
    Agent agent = agentsOf(declaration).get(indices);
    if (agent == null) {
      throw new BadValue(use, "There is no agent " + declaration.name() + indices + ".", null);
    }
    return new Value.One(agent);
  }

  Value index(Value base, Value index, Expr.Index expr) {
    if (base instanceof Value.Picked picked) {
      return picked.map(option -> index(option, index, expr));
    } else if (base instanceof Value.Array array) {
      Type range = array.variable().dimensions().get(array.depth());
      return pick(base.toString(), range, index, expr, i -> row(array, i - range.low()));
    } else if (base instanceof Value.Items items) {
      Type range = items.indices();
      String name = Coercions.phrase(expr.array().span(), "[…]");
      return pick(name, range, index, expr, i -> items.elements().get((int) (i - range.low())));
    } else if (base instanceof Value.Family family) {
      Type range = extents.computeIfAbsent(family, this::extent);
      return pick(
          base.toString(),
          range,
          index,
          expr,
          i -> {
            List<Term> indices = new ArrayList<>(family.indices());
            indices.add(declared.terms.constant(range.sort(), i));
            return members(family.declaration(), indices, expr.span());
          });
    }
    Span span = expr.array().span();
    throw new InputError(span, Coercions.quote(span) + " is not an array or a family of agents.");
  }

  /** The range of the next index of a family. */
  private Type extent(Value.Family family) {
    int depth = family.indices().size();
    Type range = new Type(Sort.NUMBER, 1, 0);
    for (List<Term> indices : agentsOf(family.declaration()).keySet()) {
      if (indices.subList(0, depth).equals(family.indices())) {
        Term next = indices.get(depth);
        range =
            range.size() == 0
                ? next.type()
                : new Type(
                    next.sort(),
                    Math.min(range.low(), next.low()),
                    Math.max(range.high(), next.low()));
      }
    }
    return range;
  }

  private Value pick(
      String base, Type range, Value value, Expr.Index expr, LongFunction<Value> element) {
    Span span = expr.index().span();
    if (range.size() == 0) {
      throw new BadValue(expr.span(), base + " is empty, so it cannot be indexed.", null);
    }
    Term index = coercions.narrow(coercions.expect(value, span, range.sort()), span);
    if (index.isConstant() && index.low() >= range.low() && index.low() <= range.high()) {
      return element.apply(index.low());
    }
    List<Value> options = new ArrayList<>();
    for (long i = Math.max(range.low(), index.low());
        i <= Math.min(range.high(), index.high());
        i++) {
      options.add(element.apply(i));
    }
    if (options.isEmpty()) {
      // Always an error if reached. Any element gives the expression its type.
      options.add(element.apply(range.low()));
    }
    long first = Math.max(range.low(), index.low());
    return new Value.Picked(
        index, new RangeCheck(RangeCheck.Kind.INDEX, span, base, range, first), options);
  }
}
