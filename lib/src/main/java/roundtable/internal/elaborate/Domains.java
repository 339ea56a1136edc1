package roundtable.internal.elaborate;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.parse.Habits;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Types, and the values that binders range over. */
public final class Domains {
  private final Elaborator elaborator;

  /** How many times the enclosing binders repeat whatever is being elaborated. */
  private long repeats = 1;

  Domains(Elaborator elaborator) {
    this.elaborator = elaborator;
  }

  Type type(Domain domain, Scope scope) {
    if (domain instanceof Domain.Range range) {
      long low = elaborator.integer(range.low(), scope);
      long high = elaborator.integer(range.high(), scope);
      if (Math.max(Math.abs(low), Math.abs(high)) > Bounds.MAGNITUDE / 2) {
        throw Coercions.tooLarge(range.span());
      }
      return new Type(Sort.NUMBER, low, high);
    }
    if (!(domain instanceof Domain.Named named)) {
      throw new InputError(
          domain.span(),
          "An enumeration needs a name.",
          "Declare it first: type Name = " + Coercions.phrase(domain.span(), "{a, b}") + ".");
    }
    SymbolTable names = elaborator.declared.names;
    Sort sort = names.enumerations.get(named.name());
    if (sort != null) {
      return new Type(sort, 0, sort.symbols().size() - 1);
    } else if (names.globals.get(named.name()) instanceof Decl.Type type) {
      return elaborator.guarded(
          type, type.name(), named.span(), () -> type(type.domain(), Scope.TOP));
    } else if (named.name().equals("bool")) {
      return Type.BOOL;
    }
    List<String> known = new ArrayList<>(List.of("bool"));
    names.globals.forEach(
        (name, declaration) -> {
          if (declaration instanceof Decl.Type) {
            known.add(name);
          }
        });
    Optional<String> size = Habits.hint(Habits.Symptom.SYNTAX, named.span());
    if (size.isPresent()) {
      throw new InputError(named.span(), named.name() + " is not a type.", size.get());
    }
    InputError error =
        SymbolTable.unknown(named.span(), named.name() + " is not a type.", named.name(), known);
    throw error.hint() != null
        ? error
        : new InputError(
            named.span(), error.problem(), "Use bool, a range like 0..7, or a declared type.");
  }

  /** The type that a binder ranges over, or null if it ranges over a list or over agents. */
  @Nullable Type asType(Domain domain, Scope scope) {
    Object found =
        domain instanceof Domain.Named named ? elaborator.find(named.name(), scope) : null;
    return domain instanceof Domain.Listed || (found != null && !(found instanceof Decl.Type))
        ? null
        : type(domain, scope);
  }

  private List<? extends Value> values(Domain domain, Scope scope) {
    if (domain instanceof Domain.Listed listed) {
      List<Value> values = new ArrayList<>();
      for (Expr element : listed.elements()) {
        Value value = elaborator.value(element, scope);
        values.add(
            value instanceof Term term
                ? elaborator.coercions.constant(term, element.span())
                : value);
      }
      return values.stream().distinct().toList();
    }
    Type type = asType(domain, scope);
    if (type == null) {
      Expr group = new Expr.Name(domain.span(), ((Domain.Named) domain).name());
      return elaborator.group(group, scope).stream().map(Value.One::new).toList();
    }
    return values(type, domain.span());
  }

  private List<Term> values(Type type, Span span) {
    Bounds.require(type.size(), Bounds.ELEMENTS, span, "values for one binder");
    int size = elaborator.sampling ? 1 : (int) type.size();
    return new AbstractList<Term>() {
      @Override
      public Term get(int index) {
        return elaborator.terms.constant(type.sort(), type.low() + index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** Visits each binding, whatever its {@code where}, until the visitor returns false. */
  public boolean visit(Binders binders, Scope scope, Predicate<Scope> visitor) {
    return visit(binders.binders(), scope, visitor);
  }

  private boolean visit(List<Binders.Binder> binders, Scope scope, Predicate<Scope> visitor) {
    if (binders.isEmpty()) {
      return visitor.test(scope);
    }
    Budget.poll();
    Binders.Binder binder = binders.get(0);
    List<Binders.Binder> rest = binders.subList(1, binders.size());
    return each(
        values(binder.domain(), scope),
        binder.domain().span(),
        value -> visit(rest, scope.with(binder.name(), value), visitor));
  }

  /** Visits each value of a type, as a binder would. */
  void forEachValue(Type type, Span span, Consumer<Value> visitor) {
    each(
        values(type, span),
        span,
        value -> {
          Budget.poll();
          visitor.accept(value);
          return true;
        });
  }

  private boolean each(List<? extends Value> values, Span span, Predicate<Value> visitor) {
    long outer = repeats;
    try {
      repeats *= Math.max(1, values.size());
      Bounds.require(repeats, Bounds.BINDINGS, span, "combinations of nested binders");
      for (Value value : values) {
        if (!visitor.test(value)) {
          return false;
        }
        if (elaborator.sampling) {
          break;
        }
      }
      return true;
    } finally {
      repeats = outer;
    }
  }

  /** Visits each binding that satisfies the {@code where}, which must be a constant. */
  public void forEach(Binders binders, Scope scope, Consumer<Scope> visitor) {
    Expr where = binders.where();
    visit(
        binders,
        scope,
        inner -> {
          if (where == null
              || elaborator.coercions.constant(elaborator.bool(where, inner), where.span()).isTrue()
              || elaborator.sampling) {
            visitor.accept(inner);
          }
          return true;
        });
  }
}
