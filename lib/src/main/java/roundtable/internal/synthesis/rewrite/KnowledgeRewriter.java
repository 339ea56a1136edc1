package roundtable.internal.synthesis.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.circuit.Words;
import roundtable.internal.elaborate.ArrayValues;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.synthesis.base.Placement;
import roundtable.internal.synthesis.base.PredicateUse;
import roundtable.internal.synthesis.base.Snippets;
import roundtable.internal.synthesis.base.StatementSite;
import roundtable.internal.synthesis.learn.LearntPredicate;

/**
 * Replaces the tests of knowledge in an expression, and keeps the rest as its author wrote it. A
 * test needs to be right only where the operators round it let it be evaluated.
 */
public final class KnowledgeRewriter {
  /** A test, and the predicate that takes its place. */
  public record KnowledgeTest(
      Expr meaning, LearntPredicate learnt, List<PredicateUse> uses, TestContext context) {}

  /** Gives the predicate for a test, whose uses carry its truth. */
  public interface PredicateSource {
    LearntPredicate predicate(Placement placement, Expr meaning, List<PredicateUse> uses);
  }

  private static final Set<Operator> SHORT_CIRCUIT =
      EnumSet.of(Operator.AND, Operator.OR, Operator.IMPLIES);

  private static final Set<Operator> PARITY = EnumSet.of(Operator.XOR, Operator.IFF);

  final List<KnowledgeTest> tests = new ArrayList<>();

  /** How often a part was given another shape, which checking its tests alone would not cover. */
  int reshaped;

  private final Session session;
  private final StatementSite site;
  private final PredicateSource source;

  KnowledgeRewriter(Session session, StatementSite site, PredicateSource source) {
    this.session = session;
    this.site = site;
    this.source = source;
  }

  /** Replaces a whole formula by one predicate, and records it as a test. */
  Expr test(Expr meaning, List<PredicateUse> uses, TestContext context) {
    List<PredicateUse> wanted = uses.stream().map(use -> use.wanting(use.bit(meaning))).toList();
    LearntPredicate learnt = source.predicate(context.placement(), meaning, wanted);
    tests.add(new KnowledgeTest(meaning, learnt, wanted, context));
    return learnt.expr();
  }

  /** Returns the expression with no knowledge in it. If there are no uses, it must be a boolean. */
  Expr rewrite(Expr expr, List<PredicateUse> uses, TestContext context) {
    if (!site.hasKnowledge(expr)) {
      return expr;
    } else if (uses.isEmpty()) {
      return test(expr, uses, context);
    }
    if (expr instanceof Expr.AnyOver draw) {
      return draw(draw, uses, context);
    }
    Value value = session.elaborator().value(expr, uses.get(0).scope());
    if (ArrayValues.isArray(value)) {
      return expr instanceof Expr.ArrayOver array && array.binders().where() == null
          ? total(array, uses, context)
          : byRow(expr, value, uses, context);
    }
    boolean bool = uses.get(0).term(expr).sort().equals(Sort.BOOL);
    if (expr instanceof Expr.Binary binary) {
      Operator operator = binary.operator();
      boolean mixed = site.hasKnowledge(binary.left()) != site.hasKnowledge(binary.right());
      if (!bool || (mixed && (SHORT_CIRCUIT.contains(operator) || PARITY.contains(operator)))) {
        return binary(binary, uses, context);
      }
    } else if (expr instanceof Expr.Conditional choice && (!bool || isMixed(choice))) {
      return conditional(choice, uses, context);
    } else if (expr instanceof Expr.Quantified total && !bool) {
      return total(total, uses, context);
    }
    return bool ? test(expr, uses, context) : byValue(expr, uses, context);
  }

  private Expr binary(Expr.Binary binary, List<PredicateUse> uses, TestContext context) {
    Operator operator = binary.operator();
    Expr left = operand(operator, binary.left(), uses, context);
    if (!SHORT_CIRCUIT.contains(operator)) {
      return Exprs.chain(operator, left, operand(operator, binary.right(), uses, context));
    }
    boolean value = operator != Operator.OR;
    List<PredicateUse> later = where(uses, binary.left(), value);
    return Exprs.chain(
        operator,
        left,
        operand(operator, binary.right(), later, context.given(binary.left(), left, value)));
  }

  private Expr operand(Operator operator, Expr expr, List<PredicateUse> uses, TestContext context) {
    Expr fresh = rewrite(expr, uses, context);
    KnowledgeTest last = tests.isEmpty() ? null : tests.get(tests.size() - 1);
    return last != null && last.learnt().expr().equals(fresh)
        ? last.learnt().operand(operator)
        : fresh;
  }

  private Expr conditional(Expr.Conditional choice, List<PredicateUse> uses, TestContext context) {
    List<PredicateUse> then = where(uses, choice.condition(), true);
    List<PredicateUse> otherwise = where(uses, choice.condition(), false);
    if (then.isEmpty() || otherwise.isEmpty()) {
      reshaped++;
      return rewrite(then.isEmpty() ? choice.otherwise() : choice.then(), uses, context);
    }
    Expr condition = rewrite(choice.condition(), uses, context);
    return Exprs.conditional(
        condition,
        rewrite(choice.then(), then, context.given(choice.condition(), condition, true)),
        rewrite(
            choice.otherwise(), otherwise, context.given(choice.condition(), condition, false)));
  }

  private List<PredicateUse> bound(Binders all, List<PredicateUse> uses) {
    List<PredicateUse> bound = new ArrayList<>();
    for (PredicateUse use : uses) {
      session.elaborator().domains().forEach(all, use.scope(), scope -> bound.add(use.in(scope)));
    }
    return bound;
  }

  /** A draw keeps its binders, and its condition is rewritten in terms of them. */
  private Expr draw(Expr.AnyOver draw, List<PredicateUse> uses, TestContext context) {
    Binders all = new Binders(draw.binders().binders(), null);
    Expr where =
        rewrite(requireNonNull(draw.binders().where()), bound(all, uses), context.inside(all));
    return new Expr.AnyOver(Exprs.NOWHERE, new Binders(all.binders(), where));
  }

  /** An array is listed, and each of its rows is rewritten on its own. */
  private Expr byRow(Expr expr, Value array, List<PredicateUse> uses, TestContext context) {
    List<Expr> rows = new ArrayList<>();
    ArrayValues.rowExprs(expr, array).forEach(row -> rows.add(rewrite(row, uses, context)));
    return new Expr.ArrayOf(Exprs.NOWHERE, rows);
  }

  /** A count, a sum or an array keeps its binders, and gets one predicate in terms of them. */
  private Expr total(Expr.Over total, List<PredicateUse> uses, TestContext context) {
    Binders all = new Binders(total.binders().binders(), null);
    List<PredicateUse> bound = bound(all, uses);
    Expr filter = total.binders().where();
    List<PredicateUse> counted = filter == null ? bound : where(bound, filter, true);
    // A binder that hides a name would keep the predicate from reading it.
    boolean hides =
        all.binders().stream()
            .map(Binders.Binder::name)
            .anyMatch(
                name ->
                    context.placement().usage().isDeclared(name)
                        || uses.get(0).scope().bindings().containsKey(name));
    if (counted.isEmpty() || hides) {
      return total instanceof Expr.Quantified
          ? byValue(total, uses, context)
          : byRow(total, session.elaborator().value(total, uses.get(0).scope()), uses, context);
    }
    TestContext inner = context.inside(all);
    Expr where = null;
    if (filter != null) {
      where = rewrite(filter, bound, inner);
      inner = inner.given(filter, where, true);
    }
    return total.with(new Binders(all.binders(), where), rewrite(total.body(), counted, inner));
  }

  private boolean isMixed(Expr.Conditional choice) {
    return choice.children().stream().filter(site::hasKnowledge).count() == 1;
  }

  private List<PredicateUse> where(List<PredicateUse> uses, Expr condition, boolean value) {
    return uses.stream()
        .map(use -> use.within(use.bit(condition).notIf(!value)))
        .filter(use -> !use.care().isFalse())
        .toList();
  }

  /** A number or a symbol that depends on knowledge becomes a choice among its values. */
  private Expr byValue(Expr expr, List<PredicateUse> uses, TestContext context) {
    reshaped++;
    Sort sort = uses.get(0).term(expr).sort();
    Words words = session.unrolling().words();
    NavigableSet<Long> values = new TreeSet<>();
    for (PredicateUse use : uses) {
      Word word = session.unrolling().word(use.term(expr), use.time());
      for (Node left = use.care(); session.solver().satisfiable(left); ) {
        long value = session.witnesses().smallest(left, use.time()).value(word);
        values.add(value);
        left = session.unrolling().circuit().and(left, words.is(word, value).not());
      }
    }
    long last = values.isEmpty() ? uses.get(0).term(expr).low() : values.last();
    Deque<UnaryOperator<Expr>> links = new ArrayDeque<>();
    List<PredicateUse> open = uses;
    TestContext rest = context;
    for (long value : values.headSet(last, false)) {
      Expr constant = Snippets.parse(sort.decode(value).toString());
      Expr meaning = Exprs.binary(Operator.EQUAL, expr, constant);
      Expr test = test(meaning, open, rest);
      links.push(otherwise -> Exprs.conditional(test, constant, otherwise));
      open = where(open, meaning, false);
      Expr greater =
          Exprs.chain(
              sort.equals(Sort.NUMBER) ? Operator.GREATER : Operator.NOT_EQUAL, expr, constant);
      rest = (sort.equals(Sort.NUMBER) ? context : rest).given(greater, Exprs.not(test), true);
    }
    Expr chain = Snippets.parse(sort.decode(last).toString());
    for (UnaryOperator<Expr> link : links) {
      chain = link.apply(chain);
    }
    return chain;
  }
}
