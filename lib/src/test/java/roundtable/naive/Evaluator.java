package roundtable.naive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Quantifier;
import roundtable.naive.Declarations.Cell;
import roundtable.naive.Declarations.Macro;
import roundtable.naive.Declarations.Observation;
import roundtable.naive.Declarations.Table;
import roundtable.naive.Scope.Closure;

/** The value of an expression at a point. Built-in names are handed on. */
final class Evaluator {
  private final Declarations names;
  private final BiFunction<Closure, Point, Object> builtIns;

  Evaluator(Declarations names, BiFunction<Closure, Point, Object> builtIns) {
    this.names = names;
    this.builtIns = builtIns;
  }

  boolean truth(Expr e, Scope scope, Point at) {
    return (Boolean) value(e, scope, at);
  }

  /** A missing condition passes. */
  boolean passes(Expr condition, Scope scope, Point at) {
    return condition == null || truth(condition, scope, at);
  }

  int constant(Expr e, Scope scope) {
    return Math.toIntExact((Long) value(e, scope, Point.NOWHERE));
  }

  /** An array or a family gives the list of its elements. */
  Object value(Expr e, Scope scope, Point at) {
    return read(locate(e, scope, at), at);
  }

  private static Object read(Object found, Point at) {
    if (found instanceof Table) {
      return Table.leaves(found).stream().map(leaf -> read(leaf, at)).toList();
    }
    return found instanceof Cell cell ? at.read(cell) : found;
  }

  /** Like {@link #value}, but stops at a variable or an array without reading it. */
  Object locate(Expr e, Scope scope, Point at) {
    if (e instanceof Expr.Name || e instanceof Expr.Member || e instanceof Expr.Call) {
      return named(e, scope, at);
    } else if (e instanceof Expr.Binary binary) {
      return binary(binary, scope, at);
    } else if (e instanceof Expr.Index index) {
      Table table = (Table) locate(index.array(), scope, at);
      Object entry = table.entries().get(value(index.index(), scope, at));
      if (entry == null) {
        throw new Fault(Fault.Kind.OUTSIDE_ARRAY, at.time());
      }
      return entry;
    } else if (e instanceof Expr.Numeral numeral) {
      return Numbers.number(numeral.value());
    } else if (e instanceof Expr.Truth truth) {
      return truth.value();
    } else if (e instanceof Expr.Not not) {
      return !truth(not.operand(), scope, at);
    } else if (e instanceof Expr.Negate negate) {
      return Numbers.apply(Operator.MINUS, 0L, value(negate.operand(), scope, at), at.time());
    } else if (e instanceof Expr.Conditional choice) {
      boolean first = truth(choice.condition(), scope, at);
      return locate(first ? choice.then() : choice.otherwise(), scope, at);
    } else if (e instanceof Expr.In in) {
      return isIn(value(in.element(), scope, at), in.domain(), scope, at);
    } else if (e instanceof Expr.Group group) {
      return values(group.members(), scope, at).stream().flatMap(Evaluator::flat).toList();
    } else if (e instanceof Expr.GroupOver group) {
      return instances(group.binders(), scope).stream()
          .filter(inner -> passes(group.binders().where(), inner, at))
          .flatMap(inner -> flat(value(group.body(), inner, at)))
          .toList();
    } else if (e instanceof Expr.ArrayOf || e instanceof Expr.Targets) {
      Table table = new Table();
      e.children()
          .forEach(
              child -> table.entries().put(table.entries().size() + 1L, locate(child, scope, at)));
      return table;
    } else if (e instanceof Expr.ArrayOver array) {
      return comprehension(array, 0, scope, at);
    } else if (e instanceof Expr.Let let) {
      return locate(let.body(), scope.with(let.name(), snapshot(let.value(), scope, at)), at);
    } else if (e instanceof Expr.Quantified quantified) {
      return quantified(quantified, scope, at);
    }
    return builtIns.apply(new Closure(e, scope), at);
  }

  /** The elements of an array or a group, or else the one value. */
  static Stream<Object> flat(Object value) {
    return value instanceof List<?> list
        ? list.stream().flatMap(Evaluator::flat)
        : Stream.of(value);
  }

  /** Like {@link #value}, but an array keeps its indices. */
  Object snapshot(Expr e, Scope scope, Point at) {
    return snapshot(locate(e, scope, at), at);
  }

  private static Object snapshot(Object found, Point at) {
    if (!(found instanceof Table table)) {
      return read(found, at);
    }
    Table copy = new Table();
    table.entries().forEach((index, entry) -> copy.entries().put(index, snapshot(entry, at)));
    return copy;
  }

  private Object comprehension(Expr.ArrayOver array, int depth, Scope scope, Point at) {
    List<Binders.Binder> binders = array.binders().binders();
    if (depth == binders.size()) {
      return locate(array.body(), scope, at);
    }
    Binders.Binder binder = binders.get(depth);
    Expr where = depth == binders.size() - 1 ? array.binders().where() : null;
    boolean renumbered = where != null || binder.domain() instanceof Domain.Listed;
    Table table = new Table();
    for (Object index : elements(binder.domain(), scope, Point.NOWHERE)) {
      Scope inner = scope.with(binder.name(), index);
      if (passes(where, inner, at)) {
        Object key = renumbered ? (Object) (table.entries().size() + 1L) : index;
        table.entries().put(key, comprehension(array, depth + 1, inner, at));
      }
    }
    return table;
  }

  List<Object> values(List<Expr> list, Scope scope, Point at) {
    return list.stream().map(e -> value(e, scope, at)).toList();
  }

  private Object named(Expr e, Scope scope, Point at) {
    Object meaning = meaning(e, scope, at);
    if (meaning == null) {
      return builtIns.apply(new Closure(e, scope), at);
    }
    if (meaning instanceof Observation seen) {
      return snapshot(seen.value().expression(), seen.value().scope(), at.with(Map.of()));
    }
    Closure body = body(meaning, e, scope);
    return body == null ? meaning : locate(body.expression(), body.scope(), at);
  }

  /** What the user declared under the name that {@code e} is or calls, or null. */
  Object meaning(Expr e, Scope scope, Point at) {
    Expr head = e instanceof Expr.Call call ? call.callee() : e;
    if (head instanceof Expr.Member member) {
      return ((Agent) value(member.agent(), scope, at)).members.get(member.name());
    }
    Object found = head instanceof Expr.Name name ? find(name.name(), scope) : null;
    // An agent called A is not what A(…) calls.
    return e instanceof Expr.Call && !(found instanceof Macro) ? null : found;
  }

  private Object find(String name, Scope scope) {
    Object local = scope.find(name);
    return local != null ? local : names.globals.get(name);
  }

  /** What a def or one of its parameters stands for, or null for anything else. */
  private static Closure body(Object meaning, Expr use, Scope scope) {
    if (meaning instanceof Macro macro) {
      Scope inner = macro.scope();
      if (inner.agent() == null && scope.knower() != null) {
        inner = inner.saidBy(scope.knower());
      }
      List<String> parameters = macro.definition().parameters();
      for (int i = 0; i < parameters.size(); i++) {
        Expr argument = ((Expr.Call) use).arguments().get(i);
        inner = inner.with(parameters.get(i), new Closure(argument, scope));
      }
      return new Closure(macro.definition().body(), inner);
    }
    return meaning instanceof Closure argument ? argument : null;
  }

  /** Expands defs until the outermost form shows. */
  Closure expand(Expr e, Scope scope, Point at) {
    Closure body = body(meaning(e, scope, at), e, scope);
    return body == null ? new Closure(e, scope) : expand(body.expression(), body.scope(), at);
  }

  /** The built-in name that the expression is or calls, or "". */
  String builtIn(Closure form, Point at) {
    Expr e = form.expression();
    Expr head = e instanceof Expr.Call call ? call.callee() : e;
    return head instanceof Expr.Name name && meaning(e, form.scope(), at) == null
        ? name.name()
        : "";
  }

  private Object binary(Expr.Binary e, Scope scope, Point at) {
    Object left = value(e.left(), scope, at);
    Expr right = e.right();
    return switch (e.operator()) {
      case AND -> (Boolean) left && truth(right, scope, at);
      case OR -> (Boolean) left || truth(right, scope, at);
      case IMPLIES -> !(Boolean) left || truth(right, scope, at);
      case IFF -> (Boolean) left == truth(right, scope, at);
      case XOR -> (Boolean) left ^ truth(right, scope, at);
      case EQUAL -> left.equals(value(right, scope, at));
      case NOT_EQUAL -> !left.equals(value(right, scope, at));
      case LESS -> Numbers.compare(left, value(right, scope, at)) < 0;
      case AT_MOST -> Numbers.compare(left, value(right, scope, at)) <= 0;
      case GREATER -> Numbers.compare(left, value(right, scope, at)) > 0;
      case AT_LEAST -> Numbers.compare(left, value(right, scope, at)) >= 0;
      default -> Numbers.apply(e.operator(), left, value(right, scope, at), at.time());
    };
  }

  private Object quantified(Expr.Quantified e, Scope scope, Point at) {
    Quantifier kind = e.quantifier();
    Object total = 0L;
    for (Scope inner : instances(e.binders(), scope)) {
      if (!passes(e.binders().where(), inner, at)) {
        continue;
      }
      Object value = value(e.body(), inner, at);
      if (kind == Quantifier.FORALL || kind == Quantifier.EXISTS) {
        if (value.equals(kind == Quantifier.EXISTS)) {
          return value;
        }
      } else if (kind == Quantifier.SUM) {
        total = Numbers.apply(Operator.PLUS, total, value, at.time());
      } else if ((Boolean) value) {
        total = (Long) total + 1;
      }
    }
    return switch (kind) {
      case FORALL -> true;
      case EXISTS -> false;
      case PARITY -> (Long) total % 2 == 1;
      case COUNT, SUM -> total;
    };
  }

  /** Every binding of the binders, before their {@code where}. */
  List<Scope> instances(Binders binders, Scope scope) {
    List<Scope> scopes = List.of(scope);
    for (Binders.Binder binder : binders.binders()) {
      List<Scope> longer = new ArrayList<>();
      for (Scope outer : scopes) {
        for (Object value : elements(binder.domain(), outer, Point.NOWHERE)) {
          longer.add(outer.with(binder.name(), value));
        }
      }
      scopes = longer;
    }
    return scopes;
  }

  private boolean isIn(Object value, Domain domain, Scope scope, Point at) {
    if (domain instanceof Domain.Range range) {
      Object low = value(range.low(), scope, at);
      Object high = value(range.high(), scope, at);
      return Numbers.compare(low, value) <= 0 && Numbers.compare(value, high) <= 0;
    }
    return elements(domain, scope, at).contains(value);
  }

  List<Object> elements(Domain domain, Scope scope, Point at) {
    if (domain instanceof Domain.Range range) {
      long low = (Long) value(range.low(), scope, at);
      long high = (Long) value(range.high(), scope, at);
      return LongStream.rangeClosed(low, high).<Object>mapToObj(n -> n).toList();
    }
    if (domain instanceof Domain.Listed listed) {
      return values(listed.elements(), scope, at);
    }
    String name = ((Domain.Named) domain).name();
    Object meaning = find(name, scope);
    if (meaning == null && name.equals("bool")) {
      return List.of(false, true);
    }
    return meaning instanceof Decl.Type type
        ? elements(type.domain(), Scope.TOP, at)
        : Table.leaves(meaning);
  }
}
