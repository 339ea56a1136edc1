package roundtable.internal.synthesis;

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
import roundtable.internal.ir.Sort;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;

/**
 * Replaces the tests of knowledge in an expression, and keeps the rest as its author wrote it. A
 * test needs to be right only where the operators round it let it be evaluated.
 */
final class Rewriter {
  /** A test, and the predicate that takes its place. */
  record Test(Expr meaning, Found found, List<Case> cases, Context context) {}

  /** Gives the predicate for a test, whose cases carry its truth. */
  interface Source {
    Found predicate(Setting setting, Expr meaning, List<Case> cases);
  }

  private static final Set<Operator> SHORT_CIRCUIT =
      EnumSet.of(Operator.AND, Operator.OR, Operator.IMPLIES);

  private static final Set<Operator> PARITY = EnumSet.of(Operator.XOR, Operator.IFF);

  final List<Test> tests = new ArrayList<>();

  /** How often a part was given another shape, which checking its tests alone would not cover. */
  int reshaped;

  private final Session session;
  private final Site site;
  private final Source source;

  Rewriter(Session session, Site site, Source source) {
    this.session = session;
    this.site = site;
    this.source = source;
  }

  /** A formula that is replaced whole. */
  Expr test(Expr meaning, List<Case> cases, Context context) {
    List<Case> wanted = cases.stream().map(use -> use.wanting(use.bit(session, meaning))).toList();
    Found found = source.predicate(context.setting(), meaning, wanted);
    tests.add(new Test(meaning, found, wanted, context));
    return found.expr();
  }

  /** Without cases, the expression must be a boolean. */
  Expr rewrite(Expr expr, List<Case> cases, Context context) {
    if (!site.hasKnowledge(expr)) {
      return expr;
    } else if (cases.isEmpty()) {
      return test(expr, cases, context);
    }
    boolean bool = cases.get(0).term(session, expr).sort().equals(Sort.BOOL);
    if (expr instanceof Expr.Binary binary) {
      Operator operator = binary.operator();
      boolean mixed = site.hasKnowledge(binary.left()) != site.hasKnowledge(binary.right());
      if (!bool || (mixed && (SHORT_CIRCUIT.contains(operator) || PARITY.contains(operator)))) {
        return binary(binary, cases, context);
      }
    } else if (expr instanceof Expr.Conditional choice && (!bool || isMixed(choice))) {
      return conditional(choice, cases, context);
    } else if (expr instanceof Expr.Quantified total && !bool) {
      return total(total, cases, context);
    }
    return bool ? test(expr, cases, context) : byValue(expr, cases, context);
  }

  private Expr binary(Expr.Binary binary, List<Case> cases, Context context) {
    Operator operator = binary.operator();
    Expr left = operand(operator, binary.left(), cases, context);
    if (!SHORT_CIRCUIT.contains(operator)) {
      return Exprs.binary(operator, left, operand(operator, binary.right(), cases, context));
    }
    boolean value = operator != Operator.OR;
    List<Case> later = where(cases, binary.left(), value);
    return Exprs.binary(
        operator,
        left,
        operand(operator, binary.right(), later, context.given(binary.left(), left, value)));
  }

  private Expr operand(Operator operator, Expr expr, List<Case> cases, Context context) {
    Expr fresh = rewrite(expr, cases, context);
    Test last = tests.isEmpty() ? null : tests.get(tests.size() - 1);
    return last != null && last.found().expr().equals(fresh)
        ? last.found().operand(operator)
        : fresh;
  }

  private Expr conditional(Expr.Conditional choice, List<Case> cases, Context context) {
    List<Case> then = where(cases, choice.condition(), true);
    List<Case> otherwise = where(cases, choice.condition(), false);
    if (then.isEmpty() || otherwise.isEmpty()) {
      reshaped++;
      return rewrite(then.isEmpty() ? choice.otherwise() : choice.then(), cases, context);
    }
    Expr condition = rewrite(choice.condition(), cases, context);
    return Exprs.conditional(
        condition,
        rewrite(choice.then(), then, context.given(choice.condition(), condition, true)),
        rewrite(
            choice.otherwise(), otherwise, context.given(choice.condition(), condition, false)));
  }

  /** A count or a sum keeps its binders, and gets one predicate in terms of them. */
  private Expr total(Expr.Quantified total, List<Case> cases, Context context) {
    Binders all = new Binders(total.binders().binders(), null);
    List<Case> bound = new ArrayList<>();
    for (Case use : cases) {
      session
          .instance()
          .elaborator()
          .domains()
          .forEach(all, use.scope(), scope -> bound.add(use.in(scope)));
    }
    Expr filter = total.binders().where();
    List<Case> counted = filter == null ? bound : where(bound, filter, true);
    // A binder that hides a name would keep the predicate from reading it.
    boolean hides =
        all.binders().stream()
            .map(Binders.Binder::name)
            .anyMatch(
                name ->
                    context.setting().glossary().isDeclared(name)
                        || cases.get(0).scope().bindings().containsKey(name));
    if (counted.isEmpty() || hides) {
      return byValue(total, cases, context);
    }
    Context inner = context.inside(all);
    Expr where = null;
    if (filter != null) {
      where = rewrite(filter, bound, inner);
      inner = inner.given(filter, where, true);
    }
    return new Expr.Quantified(
        Exprs.NOWHERE,
        total.quantifier(),
        new Binders(all.binders(), where),
        rewrite(total.body(), counted, inner));
  }

  private boolean isMixed(Expr.Conditional choice) {
    return Exprs.parts(choice).stream().filter(site::hasKnowledge).count() == 1;
  }

  private List<Case> where(List<Case> cases, Expr condition, boolean value) {
    return cases.stream()
        .map(use -> use.within(session, use.bit(session, condition).notIf(!value)))
        .filter(use -> !use.care().isFalse())
        .toList();
  }

  /** A number or a symbol that depends on knowledge becomes a choice among its values. */
  private Expr byValue(Expr expr, List<Case> cases, Context context) {
    reshaped++;
    Sort sort = cases.get(0).term(session, expr).sort();
    Words words = session.unrolling().words();
    NavigableSet<Long> values = new TreeSet<>();
    for (Case use : cases) {
      Word word = session.unrolling().word(use.term(session, expr), use.time());
      for (Node left = use.care(); session.solver().satisfiable(left); ) {
        long value = session.runs().smallest(left, use.time()).value(word);
        values.add(value);
        left = session.unrolling().circuit().and(left, words.is(word, value).not());
      }
    }
    long last = values.isEmpty() ? cases.get(0).term(session, expr).low() : values.last();
    Deque<UnaryOperator<Expr>> links = new ArrayDeque<>();
    List<Case> open = cases;
    Context rest = context;
    for (long value : values.headSet(last, false)) {
      Expr constant = Exprs.parse(sort.decode(value).toString());
      Expr meaning = Exprs.binary(Operator.EQUAL, expr, constant);
      Expr test = test(meaning, open, rest);
      links.push(otherwise -> Exprs.conditional(test, constant, otherwise));
      open = where(open, meaning, false);
      Expr greater =
          Exprs.binary(
              sort.equals(Sort.NUMBER) ? Operator.GREATER : Operator.NOT_EQUAL, expr, constant);
      rest = (sort.equals(Sort.NUMBER) ? context : rest).given(greater, Exprs.not(test), true);
    }
    Expr chain = Exprs.parse(sort.decode(last).toString());
    for (UnaryOperator<Expr> link : links) {
      chain = link.apply(chain);
    }
    return chain;
  }
}
