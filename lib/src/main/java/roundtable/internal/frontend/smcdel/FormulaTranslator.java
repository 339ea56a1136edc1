package roundtable.internal.frontend.smcdel;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import roundtable.internal.budget.Budget;
import roundtable.internal.frontend.ImportSizes;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Quantifier;
import roundtable.internal.syntax.text.Span;

/** Translates the connectives, and leaves to a subclass what depends on which states there are. */
abstract class FormulaTranslator {
  final SmcdelNames names;

  /** What the translations so far need to have declared. */
  final List<Decl> declarations = new ArrayList<>();

  /** How many parts have been written more than once. */
  private int copies;

  /** How the names of the defs for copied parts begin. */
  private final String stem;

  FormulaTranslator(SmcdelNames names, String stem) {
    this.names = names;
    this.stem = stem;
  }

  abstract Expr knowledge(SmcdelFormula.Knows knows);

  abstract Expr announced(SmcdelFormula.Announced announced);

  abstract Expr quantified(SmcdelFormula.Quantified quantified);

  final Expr translate(SmcdelFormula formula) {
    Budget.charge(ImportSizes.EXPRESSION);
    Span span = formula.span();
    if (formula instanceof SmcdelFormula.Atom atom) {
      return new Expr.Name(span, names.atom(atom.number()));
    } else if (formula instanceof SmcdelFormula.Truth truth) {
      return Exprs.truth(span, truth.value());
    } else if (formula instanceof SmcdelFormula.Not not) {
      return new Expr.Not(span, translate(not.operand()));
    } else if (formula instanceof SmcdelFormula.Chain chain) {
      return chain(chain);
    } else if (formula instanceof SmcdelFormula.OneOf oneOf) {
      return oneOf(oneOf);
    } else if (formula instanceof SmcdelFormula.Quantified quantified) {
      return quantified(quantified);
    } else if (formula instanceof SmcdelFormula.Knows knows) {
      return knowledge(knows);
    }
    return announced((SmcdelFormula.Announced) formula);
  }

  private Expr chain(SmcdelFormula.Chain chain) {
    List<SmcdelFormula> operands = chain.operands();
    Expr left = translate(operands.get(0));
    for (int i = 1; i < operands.size(); i++) {
      SmcdelFormula right = operands.get(i);
      Span span = i == operands.size() - 1 ? chain.span() : operands.get(0).span().to(right.span());
      left = new Expr.Binary(span, chain.operators().get(i - 1), left, translate(right));
    }
    return left;
  }

  private Expr oneOf(SmcdelFormula.OneOf oneOf) {
    Span span = oneOf.span();
    Expr total = null;
    for (SmcdelFormula operand : oneOf.operands()) {
      Expr one =
          new Expr.Conditional(
              span, translate(operand), Exprs.number(span, 1), Exprs.number(span, 0));
      total = total == null ? one : new Expr.Binary(span, Operator.PLUS, total, one);
    }
    return Exprs.equal(Objects.requireNonNull(total), 1);
  }

  /** A formula that will be written twice. If it holds copies itself, it becomes a def. */
  final Expr toCopy(SmcdelFormula formula) {
    int before = copies;
    Expr expr = translate(formula);
    return copies++ == before ? expr : define(stem, expr);
  }

  final Expr define(String kind, Expr body) {
    String name = names.numbered(kind);
    declarations.add(new Decl.Def(body.span(), name, List.of(), body));
    return new Expr.Name(body.span(), name);
  }

  /** A quantifier whose binders hide the atoms. That is right only if no knowledge is inside. */
  final Expr overValues(SmcdelFormula.Quantified quantified) {
    Span span = quantified.span();
    List<Binders.Binder> binders =
        quantified.atoms().stream()
            .map(atom -> new Binders.Binder(span, names.atom(atom), new Domain.Named(span, "bool")))
            .toList();
    return new Expr.Quantified(
        span,
        quantified.all() ? Quantifier.FORALL : Quantifier.EXISTS,
        new Binders(binders, null),
        translate(quantified.body()));
  }

  /** The operator on the fact or, for "whether", on the fact or on its negation. */
  final Expr thatOrWhether(SmcdelFormula.Knows knows, Expr fact, UnaryOperator<Expr> operator) {
    return knows.whether()
        ? new Expr.Binary(
            knows.span(), Operator.OR, operator.apply(fact), operator.apply(Exprs.not(fact)))
        : operator.apply(fact);
  }

  static Expr group(Span span, List<String> agents) {
    return new Expr.Group(
        span, agents.stream().<Expr>map(name -> new Expr.Name(span, name)).toList());
  }

  /** The knowledge of one agent, or of several who pool their views. */
  static Expr knows(Span span, List<String> agents, Expr fact) {
    return agents.size() == 1
        ? Exprs.call(span, Builtin.K, new Expr.Name(span, agents.get(0)), fact)
        : Exprs.call(span, Builtin.DK, group(span, agents), fact);
  }
}
