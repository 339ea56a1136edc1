package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.BadValue;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.RangeCheck;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Quantifier;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Elaborates operators and quantifiers. What a constant guard rules out is not looked at. */
final class OperatorElaborator {
  private final Elaborator elaborator;
  private final Coercions coercions;
  private final Terms terms;

  OperatorElaborator(Elaborator elaborator) {
    this.elaborator = elaborator;
    this.coercions = elaborator.coercions;
    this.terms = elaborator.terms;
  }

  Term binary(Expr.Binary binary, Scope scope) {
    return switch (binary.operator()) {
      case AND, OR, XOR -> chain(binary, scope);
      case IMPLIES -> {
        Term premise = elaborator.bool(binary.left(), scope);
        yield premise.isFalse() && !elaborator.sampling
            ? terms.truth(true)
            : terms.or(terms.not(premise), elaborator.bool(binary.right(), scope));
      }
      case IFF ->
          terms.equal(
              elaborator.bool(binary.left(), scope), elaborator.bool(binary.right(), scope));
      case PLUS, MINUS -> sum(binary, scope);
      case TIMES, OVER, DIV, MOD -> product(binary, scope);
      case EQUAL, NOT_EQUAL, LESS, AT_MOST, GREATER, AT_LEAST ->
          compare(
              binary.operator(),
              elaborator.value(binary.left(), scope),
              binary.left().span(),
              elaborator.value(binary.right(), scope),
              binary.right().span());
    };
  }

  /** The links of {@code a op b op c}, innermost first, so that it becomes one term. */
  private static List<Expr.Binary> links(Expr.Binary last) {
    List<Expr.Binary> links = new ArrayList<>();
    int precedence = last.operator().precedence();
    for (Expr e = last;
        e instanceof Expr.Binary link && link.operator().precedence() == precedence;
        e = link.left()) {
      links.add(link);
    }
    Collections.reverse(links);
    return links;
  }

  private Term chain(Expr.Binary binary, Scope scope) {
    Operator operator = binary.operator();
    List<Expr.Binary> links = links(binary);
    Term last = elaborator.bool(links.get(0).left(), scope);
    List<Term> operands = new ArrayList<>(List.of(last));
    for (Expr.Binary link : links) {
      boolean decided =
          operator == Operator.AND ? last.isFalse() : operator == Operator.OR && last.isTrue();
      if (decided && !elaborator.sampling) {
        break;
      }
      last = elaborator.bool(link.right(), scope);
      operands.add(last);
    }
    return operator == Operator.AND
        ? terms.and(operands)
        : operator == Operator.OR ? terms.or(operands) : terms.xor(operands);
  }

  private Term sum(Expr.Binary binary, Scope scope) {
    List<Expr.Binary> links = links(binary);
    List<Term> operands = new ArrayList<>();
    operands.add(elaborator.term(links.get(0).left(), scope, Sort.NUMBER));
    for (Expr.Binary link : links) {
      Term operand = elaborator.term(link.right(), scope, Sort.NUMBER);
      operands.add(
          link.operator() == Operator.PLUS ? operand : terms.times(terms.integer(-1), operand));
    }
    return total(operands, binary.span());
  }

  private Term total(List<Term> operands, Span span) {
    if (operands.stream().allMatch(Term::isConstant) || operands.stream().noneMatch(Term::isWide)) {
      return terms.sum(operands);
    }
    List<Term> rest = new ArrayList<>(operands.stream().filter(t -> !t.isConstant()).toList());
    Term constant = terms.sum(operands.stream().filter(Term::isConstant).toList());
    if (constant.isWide() && !constant.value().isInteger()) {
      throw new BadValue(
          span, "A fraction cannot be added to a value that depends on the run.", null);
    }
    rest.add(coercions.narrow(constant, span));
    return terms.sum(rest);
  }

  private Term product(Expr.Binary binary, Scope scope) {
    Term left = elaborator.term(binary.left(), scope, Sort.NUMBER);
    Term right = elaborator.term(binary.right(), scope, Sort.NUMBER);
    Operator operator = binary.operator();
    boolean constants = left.isConstant() && right.isConstant();
    if (operator == Operator.OVER) {
      if (!constants
          && (left.uses(Feature.STATE, Feature.TIME) || right.uses(Feature.STATE, Feature.TIME))) {
        throw new InputError(
            binary.span(),
            "/ makes exact fractions, of constants only.",
            "Use div to divide and round down.");
      }
      coercions.constant(left, binary.left().span());
      if (coercions.constant(right, binary.right().span()).isFalse()) {
        throw new BadValue(binary.right().span(), "Division by zero.", null);
      }
      return terms.number(left.value().dividedBy(right.value()));
    }
    boolean integers = left.value().isInteger() && right.value().isInteger();
    if (!constants || (operator != Operator.TIMES && (!integers || right.isFalse()))) {
      coercions.narrow(left, binary.left().span());
      coercions.narrow(right, binary.right().span());
    }
    if (operator == Operator.TIMES) {
      return terms.times(left, right);
    }
    Span span = binary.right().span();
    Bounds.require(right.type().size(), Bounds.DIVISORS, span, "possible values for a divisor");
    RangeCheck check = new RangeCheck(RangeCheck.Kind.DIVISOR, span, "", right.type(), 0);
    return terms.divide(operator == Operator.DIV ? Op.DIV : Op.MOD, check, left, right);
  }

  /** An exponent that depends on the run selects among the powers. */
  Term power(Expr baseExpr, Expr exponentExpr, Scope scope) {
    Term base = elaborator.term(baseExpr, scope, Sort.NUMBER);
    Span span = exponentExpr.span();
    Term exponent = coercions.narrow(elaborator.term(exponentExpr, scope, Sort.NUMBER), span);
    Bounds.require(exponent.high(), Bounds.CONSTANT_BITS, span, "factors in a power");
    List<Term> powers = new ArrayList<>(List.of(terms.integer(1)));
    while (powers.size() <= exponent.high()) {
      powers.add(terms.times(powers.get(powers.size() - 1), base));
    }
    if (exponent.isConstant() && exponent.low() >= 0) {
      return powers.get((int) exponent.low());
    }
    powers.forEach(power -> coercions.narrow(power, baseExpr.span().to(span)));
    Type range = new Type(Sort.NUMBER, 0, powers.size() - 1);
    return terms.select(
        new RangeCheck(RangeCheck.Kind.EXPONENT, span, "", range, 0), exponent, powers);
  }

  private Term compare(Operator operator, Value left, Span leftSpan, Value right, Span rightSpan) {
    if (operator == Operator.NOT_EQUAL
        || operator == Operator.AT_LEAST
        || operator == Operator.AT_MOST) {
      Operator opposite =
          operator == Operator.NOT_EQUAL
              ? Operator.EQUAL
              : operator == Operator.AT_LEAST ? Operator.LESS : Operator.GREATER;
      return terms.not(compare(opposite, left, leftSpan, right, rightSpan));
    }
    if (operator == Operator.EQUAL && ArrayValues.isArray(left) && ArrayValues.isArray(right)) {
      ArrayValues arrays = elaborator.arrays();
      Value same =
          arrays.zip(
              left, right, rightSpan, (a, b) -> compare(operator, a, leftSpan, b, rightSpan));
      return terms.and(arrays.terms(same, rightSpan));
    } else if (left instanceof Value.Belief belief) {
      return odds(operator, belief, right, rightSpan);
    } else if (right instanceof Value.Belief belief) {
      Operator mirrored =
          operator == Operator.EQUAL
              ? operator
              : operator == Operator.LESS ? Operator.GREATER : Operator.LESS;
      return odds(mirrored, belief, left, leftSpan);
    }
    if (operator == Operator.EQUAL) {
      boolean agents = left instanceof Value.One && right instanceof Value.One;
      if (agents || (left instanceof Value.Symbol && right instanceof Value.Symbol)) {
        return terms.truth(left.equals(right));
      }
    }
    Sort sort =
        left instanceof Term term ? term.sort() : coercions.sortOf(List.of(left, right), leftSpan);
    if (operator != Operator.EQUAL && sort.equals(Sort.BOOL)) {
      sort = Sort.NUMBER;
    }
    Term a = coercions.expect(left, leftSpan, sort);
    Term b = coercions.expect(right, rightSpan, sort);
    return operator == Operator.EQUAL
        ? terms.equal(a, b)
        : operator == Operator.LESS ? terms.less(a, b) : terms.less(b, a);
  }

  private Term odds(Operator operator, Value.Belief belief, Value other, Span span) {
    Term bound = coercions.constant(coercions.expect(other, span, Sort.NUMBER), span);
    List<Agent> who = List.of(belief.agent());
    List<Term> event = List.of(belief.event());
    Term atLeast = terms.modal(Modality.AT_LEAST_LIKELY, who, bound.value(), event);
    Term above = terms.modal(Modality.MORE_LIKELY, who, bound.value(), event);
    return operator == Operator.EQUAL
        ? terms.and(atLeast, terms.not(above))
        : operator == Operator.LESS ? terms.not(atLeast) : above;
  }

  Term membership(Expr.In in, Scope scope) {
    Value element = elaborator.value(in.element(), scope);
    Span span = in.element().span();
    if (in.domain() instanceof Domain.Listed listed) {
      List<Term> matches = new ArrayList<>();
      for (Expr option : listed.elements()) {
        matches.add(
            compare(Operator.EQUAL, element, span, elaborator.value(option, scope), option.span()));
      }
      return terms.or(matches);
    }
    Value low;
    Value high;
    if (in.domain() instanceof Domain.Range range) {
      low = elaborator.term(range.low(), scope, Sort.NUMBER);
      high = elaborator.term(range.high(), scope, Sort.NUMBER);
    } else {
      Type type = elaborator.domains.type(in.domain(), scope);
      Term term = coercions.expect(element, span, type.sort());
      return terms.and(
          terms.not(terms.less(term, terms.constant(type.sort(), type.low()))),
          terms.not(terms.less(terms.constant(type.sort(), type.high()), term)));
    }
    if (!(element instanceof Value.Belief)) {
      coercions.expect(element, span, Sort.NUMBER);
    }
    return terms.and(
        compare(Operator.AT_LEAST, element, span, low, in.domain().span()),
        compare(Operator.AT_MOST, element, span, high, in.domain().span()));
  }

  Value conditional(Expr.Conditional conditional, Scope scope) {
    Term condition = elaborator.bool(conditional.condition(), scope);
    if (condition.isConstant() && !elaborator.sampling) {
      return elaborator.value(
          condition.isTrue() ? conditional.then() : conditional.otherwise(), scope);
    }
    Value then = elaborator.value(conditional.then(), scope);
    Value otherwise = elaborator.value(conditional.otherwise(), scope);
    if (condition.isConstant() && !(then instanceof Term && otherwise instanceof Term)) {
      return condition.isTrue() ? then : otherwise;
    }
    Span first = conditional.then().span();
    Span second = conditional.otherwise().span();
    return elaborator
        .arrays()
        .zip(then, otherwise, second, (a, b) -> either(condition, a, first, b, second));
  }

  private Term either(Term condition, Value then, Span first, Value otherwise, Span second) {
    Sort sort = coercions.sortOf(List.of(then, otherwise), first);
    Term a = coercions.expect(then, first, sort);
    Term b = coercions.expect(otherwise, second, sort);
    return condition.isConstant()
        ? terms.ite(condition, a, b)
        : terms.ite(condition, coercions.narrow(a, first), coercions.narrow(b, second));
  }

  Term quantified(Expr.Quantified quantified, Scope scope) {
    Quantifier quantifier = quantified.quantifier();
    Expr where = quantified.binders().where();
    List<Term> instances = new ArrayList<>();
    elaborator.domains.visit(
        quantified.binders(),
        scope,
        inner -> {
          Term guard = where == null ? terms.truth(true) : elaborator.bool(where, inner);
          if (guard.isFalse() && !elaborator.sampling) {
            return true;
          }
          Term instance = instance(quantified, guard, inner);
          instances.add(instance);
          return quantifier == Quantifier.FORALL
              ? !instance.isFalse()
              : quantifier != Quantifier.EXISTS || !instance.isTrue();
        });
    return switch (quantifier) {
      case FORALL -> terms.and(instances);
      case EXISTS -> terms.or(instances);
      case PARITY -> terms.xor(instances);
      case COUNT, SUM -> total(instances, quantified.span());
    };
  }

  private Term instance(Expr.Quantified quantified, Term guard, Scope scope) {
    Expr body = quantified.body();
    if (quantified.quantifier() == Quantifier.SUM) {
      Term value = elaborator.term(body, scope, Sort.NUMBER);
      return terms.ite(
          guard,
          guard.isConstant() ? value : coercions.narrow(value, body.span()),
          terms.integer(0));
    }
    Term value = elaborator.bool(body, scope);
    if (guard.isTrue()) {
      return value;
    }
    return quantified.quantifier() == Quantifier.FORALL
        ? terms.or(terms.not(guard), value)
        : terms.and(guard, value);
  }
}
