package roundtable.internal.synthesis.learn;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.ir.Term;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.synthesis.base.NameUsageIndex;
import roundtable.internal.synthesis.base.PredicateUse;

/** A number that a predicate may take remainders by, written as the model writes it. */
record Modulus(Expr expr, long value) {
  /** Products of two remainders must fit in a long. */
  private static final long LARGEST = 1L << 31;

  private static final int MOST = 3;

  /**
   * Returns the constants by which the model divides values that depend on the run. With {@code
   * sizes}, the number of values of each type that starts at 0 follows.
   */
  static List<Modulus> of(NameUsageIndex usage, PredicateUse sample, boolean sizes) {
    List<Expr> written = new ArrayList<>();
    for (Expr part : NameUsageIndex.expressions(usage.tree)) {
      if (part instanceof Expr.Binary binary
          && binary.operator() == Operator.MOD
          && !usage.isFixed(binary.left())) {
        written.add(binary.right());
      }
    }
    if (sizes) {
      sample.session().instance().variables().stream()
          .map(variable -> size(variable.declaration().type()))
          .filter(Objects::nonNull)
          .forEach(written::add);
    }
    Map<Long, Modulus> moduli = new LinkedHashMap<>();
    for (Expr expr : written) {
      // A binder could give it another value in another use.
      if (usage.isConstant(expr)
          && Collections.disjoint(expr.names(), sample.scope().bindings().keySet())) {
        Term term = sample.read(expr);
        if (term != null && term.isConstant() && term.low() > 1 && term.low() <= LARGEST) {
          moduli.putIfAbsent(term.low(), new Modulus(expr, term.low()));
        }
      }
    }
    return moduli.values().stream().limit(MOST).toList();
  }

  private static @Nullable Expr size(Domain type) {
    if (!(type instanceof Domain.Range range) || !Printer.expression(range.low()).equals("0")) {
      return null;
    } else if (range.high() instanceof Expr.Numeral last) {
      return new Expr.Numeral(Exprs.NOWHERE, last.value().plus(Fraction.ONE));
    }
    return range.high() instanceof Expr.Binary less
            && less.operator() == Operator.MINUS
            && Printer.expression(less.right()).equals("1")
        ? less.left()
        : Exprs.binary(Operator.PLUS, range.high(), Exprs.number(Exprs.NOWHERE, 1));
  }

  Expr remainderOf(Expr dividend) {
    return Exprs.binary(Operator.MOD, dividend, expr);
  }

  long reduce(long number) {
    return Math.floorMod(number, value);
  }

  /** The number nearest to 0 that has the same remainder. */
  long signed(long number) {
    long remainder = reduce(number);
    return 2 * remainder > value ? remainder - value : remainder;
  }

  /** What the number must be multiplied by to leave 1; 0 if nothing does. */
  long inverse(long number) {
    BigInteger big = BigInteger.valueOf(reduce(number));
    BigInteger modulus = BigInteger.valueOf(value);
    return big.gcd(modulus).equals(BigInteger.ONE) ? big.modInverse(modulus).longValue() : 0;
  }

  /** Returns {@code first - factor * second}, element by element. All must be remainders. */
  long[] minus(long[] first, long factor, long[] second) {
    long[] result = new long[first.length];
    Arrays.setAll(result, i -> reduce(first[i] - factor * second[i]));
    return result;
  }

  long[] times(long factor, long[] vector) {
    return Arrays.stream(vector).map(entry -> reduce(factor * entry)).toArray();
  }
}
