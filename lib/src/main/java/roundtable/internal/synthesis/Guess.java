package roundtable.internal.synthesis;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Claim;
import roundtable.internal.check.Claims;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.ir.Obligation;
import roundtable.internal.ir.Scope;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;

/**
 * A predicate that is meant to equal a formula: that of an {@code implements}, or one side of a
 * spec {@code guess <-> K(…)}.
 *
 * @param cases with the formula as their truth, in the order in which they are checked
 * @param steers whether a program runs it, so that changing it can change the later runs
 */
record Guess(
    String name, Expr expr, Expr meaning, Setting setting, List<Case> cases, boolean steers) {

  /** The first {@code implements} to fail among the wanted ones, by time, before the given time. */
  static @Nullable Guess earliest(
      Session session, NameUsageIndex glossary, Predicate<Obligation> wanted, int before) {
    List<Site> sites = Site.all(glossary).stream().filter(site -> site.meaning() != null).toList();
    if (sites.isEmpty() || session.end() == null) {
      return null;
    }
    Claims claims = new Claims(session);
    List<Claims.Visit> visits = claims.visits(sites.get(0).statement().span());
    for (Claims.Visit visit : visits) {
      Obligation failing = visit.obligation();
      if (visit.time() < before && failing.guess() != null && wanted.test(failing)) {
        Case use = Case.of(session, visit);
        Claim claim = claims.of(visit);
        if (session
            .solver()
            .satisfiable(
                use.where(session, session.safely(claim.term(), claim.time(), use.care()).not()))) {
          Site site =
              sites.stream()
                  .filter(each -> each.statement().span().equals(failing.statement().span()))
                  .findFirst()
                  .orElseThrow();
          List<Case> cases =
              visits.stream()
                  .filter(
                      other ->
                          other.obligation().statement().span().equals(failing.statement().span())
                              && wanted.test(other.obligation()))
                  .map(other -> Case.of(session, other))
                  .toList();
          return new Guess(
              failing.name(),
              site.subject(),
              failing.meaning(),
              site.setting(),
              wanting(session, cases, failing.meaning()),
              true);
        }
      }
    }
    return null;
  }

  private static List<Case> wanting(Session session, List<Case> cases, Expr meaning) {
    return cases.stream().map(use -> use.wanting(use.safely(session, meaning))).toList();
  }

  /** The two sides of a spec, guess first, unless it has another form. */
  static @Nullable List<Expr> sides(NameUsageIndex glossary, Expr body) {
    Expr inner = inner(body);
    if (inner != null) {
      return sides(glossary, inner);
    }
    if (body instanceof Expr.Binary iff && iff.operator() == Operator.IFF) {
      boolean left = glossary.hasKnowledge(iff.left(), null);
      if (left != glossary.hasKnowledge(iff.right(), null)) {
        return left ? List.of(iff.right(), iff.left()) : List.of(iff.left(), iff.right());
      }
    }
    return null;
  }

  /** What stands under X, G or a premise. */
  private static @Nullable Expr inner(Expr body) {
    if (body instanceof Expr.Call call
        && call.callee() instanceof Expr.Name name
        && Set.of("X", "G").contains(name.name())
        && !call.arguments().isEmpty()) {
      return call.arguments().get(call.arguments().size() - 1);
    }
    return body instanceof Expr.Binary binary && binary.operator() == Operator.IMPLIES
        ? binary.right()
        : null;
  }

  /** Null unless the spec compares a guess with the knowledge of one agent. */
  static @Nullable Guess of(
      Session session, NameUsageIndex glossary, Decl.Check spec, Predicate<Scope> wanted) {
    List<Expr> sides = spec.query() ? null : sides(glossary, spec.body());
    if (sides == null) {
      return null;
    }
    List<Case> cases = Subject.cases(session, spec.binders(), spec.time(), wanted);
    for (Expr body = spec.body(), inner; (inner = inner(body)) != null; body = inner) {
      if (body instanceof Expr.Call
          && session.instance().elaborator().builtin(body, Scope.TOP) == null) {
        return null;
      }
      Expr outer = body;
      cases =
          cases.stream()
              .flatMap(use -> under(session, outer, use))
              .filter(use -> !use.care().isFalse())
              .toList();
    }
    Subject subject = Subject.of(session, glossary, spec.binders(), sides.get(1), cases);
    return subject == null
        ? null
        : new Guess(
            spec.name(),
            sides.get(0),
            sides.get(1),
            subject.setting(),
            wanting(session, subject.cases(), sides.get(1)),
            false);
  }

  private static Stream<Case> under(Session session, Expr outer, Case use) {
    if (!(outer instanceof Expr.Call call)) {
      return Stream.of(use.within(session, use.safely(session, ((Expr.Binary) outer).left())));
    }
    Elaborator elaborator = session.instance().elaborator();
    if ("G".equals(elaborator.builtin(call, use.scope()))) {
      return IntStream.rangeClosed(
              use.time(), Math.max(use.time(), session.requireEnd(call.span())))
          .mapToObj(use::at);
    }
    long ticks =
        call.arguments().size() == 1 ? 1 : elaborator.integer(call.arguments().get(0), use.scope());
    return Stream.of(use.at(use.time() + Math.toIntExact(ticks)));
  }

  /** The runs of a case on which the guess has this value, and should not. */
  Node wrongly(Session session, Case use, boolean value) {
    return session
        .unrolling()
        .circuit()
        .and(
            List.of(use.care(), use.safely(session, expr).notIf(!value), use.truth().notIf(value)));
  }

  /** The first case in which it errs. */
  @Nullable Case failing(Session session) {
    return cases.stream()
        .filter(
            use ->
                Stream.of(true, false)
                    .anyMatch(value -> session.solver().satisfiable(wrongly(session, use, value))))
        .findFirst()
        .orElse(null);
  }
}
