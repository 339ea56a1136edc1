package roundtable.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Quantifier;
import roundtable.internal.syntax.print.Printer;

/**
 * Looks in a spec that holds for a premise that no run meets, in any binding. A premise is the left
 * of an implication, or the binders of a {@code forall}, in a place where it can only help the spec
 * to hold.
 *
 * <p>This walks the formula as it was written, since terms have lost their implications. It stops
 * as soon as each premise has been met once, which is mostly in the first binding.
 */
public final class Vacuity {
  /** What a spec lacks. */
  public enum Lack {
    /** No run lasts until its time. */
    RUNS,
    /** Binders have no values. */
    VALUES,
    /** No run meets a premise. */
    PREMISE,
    /** No run meets a premise together with those that it stands under. */
    PREMISES
  }

  /**
   * Why a spec holds vacuously.
   *
   * @param text the premise or the binders, as they were written
   * @param whole false if the spec has other parts beside this one
   */
  public record Finding(Lack lack, String text, boolean whole) {}

  /** One place in the spec with its defs expanded, and what is known of it from all bindings. */
  private static final class Site {
    final IdentityHashMap<Expr, Site> byExpr = new IdentityHashMap<>();
    final List<Site> inner = new ArrayList<>();

    /** Null unless it is a premise. */
    @Nullable Finding finding;

    boolean met;
    boolean constant = true;

    /** Whether it and the premises under it have all been met. */
    boolean settled;

    Site at(Expr expr) {
      return byExpr.computeIfAbsent(
          expr,
          key -> {
            Site site = new Site();
            inner.add(site);
            return site;
          });
    }

    /** One part of several that the params switch off is a case split, and no mistake. */
    @Nullable Finding unmet() {
      if (finding != null && !met) {
        return constant && !finding.whole() ? null : finding;
      }
      return inner.stream().map(Site::unmet).filter(Objects::nonNull).findFirst().orElse(null);
    }
  }

  /** An expression, with the arguments of the def that it stands in. */
  private record Closure(Expr expr, Scope scope, Map<String, Closure> arguments) {
    Closure part(Expr part) {
      return new Closure(part, scope, arguments);
    }

    String text() {
      Map<String, String> texts = new HashMap<>();
      arguments.forEach(
          (name, argument) ->
              texts.put(
                  name,
                  argument.expr instanceof Expr.Binary
                      ? "(" + argument.text() + ")"
                      : argument.text()));
      return texts.isEmpty()
          ? expr.span().text().replaceAll("\\s+", " ")
          : Printer.expression(expr, texts);
    }
  }

  /**
   * How the spec leads to a part of it. Each function turns a premise there into the formula that
   * says, at {@code time}, that a run meets it.
   *
   * @param guarded with the premises on the way
   * @param unguarded without them, for knowledge, which leads to other runs
   */
  private record Path(
      int time,
      UnaryOperator<Term> guarded,
      UnaryOperator<Term> unguarded,
      boolean hasGuard,
      boolean whole) {
    Path through(UnaryOperator<Term> operator) {
      return new Path(
          time,
          met -> guarded.apply(operator.apply(met)),
          met -> unguarded.apply(operator.apply(met)),
          hasGuard,
          whole);
    }

    Path inPart() {
      return new Path(time, guarded, unguarded, hasGuard, false);
    }
  }

  private final Session session;
  private final Elaborator elaborator;
  private final Terms terms;

  private Vacuity(Session session) {
    this.session = session;
    this.elaborator = session.elaborator();
    this.terms = session.instance().terms();
  }

  /** With a binding, only that one is looked at. Returns null if every premise is met. */
  public static @Nullable Finding find(
      Session session, Decl.Check spec, @Nullable List<String> binding) {
    return new Vacuity(session).find(spec, Checker.selects(binding));
  }

  private @Nullable Finding find(Decl.Check spec, Predicate<Scope> wanted) {
    Site top = new Site();
    top.finding = new Finding(Lack.VALUES, Printer.binders(spec.binders()), true);
    Expr where = spec.binders().where();
    elaborator
        .domains()
        .visit(
            spec.binders(),
            Scope.TOP,
            scope -> {
              if (!wanted.test(scope)
                  || (where != null && elaborator.bool(where, scope).isFalse())) {
                return true;
              }
              int time = elaborator.time(spec.time(), scope);
              if (!top.met && !session.someRun(session.runs().possible(time))) {
                top.finding = new Finding(Lack.RUNS, "", true);
                return true;
              }
              top.met = true;
              Path path = new Path(time, met -> met, met -> met, false, true);
              return !walk(new Closure(spec.body(), scope, Map.of()), path, top);
            });
    return top.unmet();
  }

  /** Returns whether every premise in the formula has now been met. */
  private boolean walk(Closure formula, Path path, Site site) {
    Budget.poll();
    Expr expr = formula.expr();
    if (expr instanceof Expr.Binary binary) {
      Closure left = formula.part(binary.left());
      Closure right = formula.part(binary.right());
      if (binary.operator() == Operator.IMPLIES) {
        return premise(left, right, path, site.at(expr));
      } else if (binary.operator() == Operator.AND || binary.operator() == Operator.OR) {
        boolean first = walk(left, path.inPart(), site);
        return walk(right, path.inPart(), site) && first;
      }
      return true;
    } else if (expr instanceof Expr.Quantified all && all.quantifier() == Quantifier.FORALL) {
      return forall(all, formula, path, site.at(expr));
    } else if (expr instanceof Expr.Announced announced) {
      // What follows is about other runs and views than the premises here.
      Closure unexamined = formula.part(Exprs.truth(expr.span(), true));
      return premise(formula.part(announced.premise()), unexamined, path, site.at(expr));
    } else if (expr instanceof Expr.Name name && formula.arguments().containsKey(name.name())) {
      return walk(formula.arguments().get(name.name()), path, site.at(expr));
    }
    Builtin builtin = elaborator.builtin(expr, formula.scope());
    if (builtin == null) {
      return definition(formula, path, site);
    }
    if (!(expr instanceof Expr.Call call)) {
      return true;
    }
    Path inner = inside(builtin, call, formula.scope(), path);
    return inner == null || walk(formula.part(call.lastArgument()), inner, site);
  }

  private boolean premise(Closure premise, Closure conclusion, Path path, Site site) {
    if (site.settled) {
      return true;
    } else if (site.finding == null || site.finding.lack() == Lack.VALUES) {
      Lack lack = path.hasGuard() ? Lack.PREMISES : Lack.PREMISE;
      site.finding = new Finding(lack, premise.text(), path.whole());
    }
    Term term = elaborator.bool(premise.expr(), premise.scope());
    site.constant &= term.isConstant();
    if (term.isFalse() || !(site.met || term.isTrue() || isMet(term, path))) {
      return false;
    }
    site.met = true;
    Path under =
        new Path(
            path.time(),
            met -> path.guarded().apply(terms.and(term, met)),
            path.unguarded(),
            path.hasGuard() || !term.isTrue(),
            path.whole());
    site.settled = walk(conclusion, under, site);
    return site.settled;
  }

  private boolean isMet(Term premise, Path path) {
    Term met = path.guarded().apply(premise);
    return session.someRun(
        session.runs().judgedOn(met, path.time()), session.unrolling().bit(met, path.time()));
  }

  private boolean forall(Expr.Quantified all, Closure formula, Path path, Site site) {
    Binders binders = all.binders();
    if (site.finding == null) {
      site.finding = new Finding(Lack.VALUES, Printer.binders(binders), path.whole());
    }
    Map<String, Closure> arguments = new HashMap<>(formula.arguments());
    binders.binders().forEach(binder -> arguments.remove(binder.name()));
    Expr where = binders.where();
    elaborator
        .domains()
        .visit(
            binders,
            formula.scope(),
            scope -> {
              Closure body = new Closure(all.body(), scope, arguments);
              if (where != null) {
                return !premise(body.part(where), body, path, site);
              }
              site.met = true;
              site.settled = site.settled || walk(body, path, site);
              return !site.settled;
            });
    return site.settled;
  }

  private boolean definition(Closure use, Path path, Site site) {
    Elaborator.Expansion expansion = elaborator.expansion(use.expr(), use.scope());
    if (expansion == null) {
      return true;
    }
    Map<String, Closure> arguments = new HashMap<>();
    if (use.expr() instanceof Expr.Call call) {
      for (int i = 0; i < call.arguments().size(); i++) {
        arguments.put(expansion.parameters().get(i), use.part(call.arguments().get(i)));
      }
    }
    Closure body = new Closure(expansion.body(), expansion.scope(), arguments);
    return walk(body, path, site.at(use.expr()));
  }

  /** The path to an operator's last argument; null if a premise there need not help the spec. */
  private @Nullable Path inside(Builtin builtin, Expr.Call call, Scope scope, Path path) {
    UnaryOperator<Term> reachable =
        met -> terms.modal(Modality.EU, List.of(), terms.truth(true), met);
    if (builtin == Builtin.X) {
      int ticks =
          call.arguments().size() == 1
              ? 1
              : (int) elaborator.integer(call.arguments().get(0), scope);
      return path.through(met -> terms.not(terms.next(ticks, terms.not(met))));
    } else if (builtin.kind() == Builtin.Kind.FUTURE) {
      return path.through(met -> terms.until(terms.truth(true), met));
    } else if (builtin == Builtin.AX || builtin == Builtin.EX) {
      return path.through(met -> terms.modal(Modality.EX, List.of(), met));
    } else if (builtin.kind() == Builtin.Kind.BRANCHING) {
      return path.through(reachable);
    } else if (!List.of(Builtin.K, Builtin.EK, Builtin.CK, Builtin.DK).contains(builtin)) {
      return null;
    }
    return session.isObservational()
        ? new Path(0, reachable, reachable, false, path.whole())
        : new Path(path.time(), path.unguarded(), path.unguarded(), false, path.whole());
  }
}
