package roundtable.internal.synthesis.refine;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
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
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.Span;
import roundtable.internal.synthesis.base.AgentPerspective;
import roundtable.internal.synthesis.base.NameUsageIndex;
import roundtable.internal.synthesis.base.Placement;
import roundtable.internal.synthesis.base.PredicateUse;
import roundtable.internal.synthesis.base.StatementSite;

/**
 * A predicate that is meant to equal a formula: that of an {@code implements}, or one side of a
 * spec {@code guess <-> K(…)}.
 *
 * @param uses with the formula as their truth, in the order in which they are checked
 * @param steers whether a program runs it, so that changing it can change the later runs
 */
public record Guess(
    String name,
    Expr expr,
    Expr meaning,
    Placement placement,
    List<PredicateUse> uses,
    boolean steers) {

  /** Returns the wanted {@code implements} that fails first, if one fails before the given time. */
  static @Nullable Guess earliest(
      Session session, NameUsageIndex usage, Predicate<Obligation> wanted, int before) {
    List<StatementSite> sites = StatementSite.withImplements(usage);
    if (sites.isEmpty() || session.horizon().end() == null) {
      return null;
    }
    Claims claims = new Claims(session);
    List<Claims.Visit> visits = claims.visits(sites.get(0).statement().span());
    for (Claims.Visit visit : visits) {
      Obligation failing = visit.obligation();
      if (visit.time() < before && failing.guess() != null && wanted.test(failing)) {
        PredicateUse use = PredicateUse.of(session, visit);
        Claim claim = claims.of(visit);
        if (use.allows(session.errors().safeValue(claim.term(), claim.time(), use.care()).not())) {
          Span span = failing.statement().span();
          StatementSite site =
              sites.stream()
                  .filter(s -> s.statement().span().equals(span))
                  .findFirst()
                  .orElseThrow();
          List<PredicateUse> uses =
              visits.stream()
                  .filter(other -> other.obligation().statement().span().equals(span))
                  .filter(other -> wanted.test(other.obligation()))
                  .map(other -> PredicateUse.of(session, other))
                  .toList();
          return new Guess(
              failing.name(),
              site.subject(),
              failing.meaning(),
              site.placement(),
              PredicateUse.allWanting(uses, failing.meaning()),
              true);
        }
      }
    }
    return null;
  }

  /**
   * Returns the two sides of a spec, guess first, or null if it has another form. The index is
   * asked for only if the spec is an equivalence, so that other specs are dismissed at once.
   */
  static @Nullable List<Expr> sides(Supplier<NameUsageIndex> index, Expr body) {
    Expr inner = inner(body);
    if (inner != null) {
      return sides(index, inner);
    }
    if (body instanceof Expr.Binary iff && iff.operator() == Operator.IFF) {
      NameUsageIndex usage = index.get();
      boolean left = usage.hasKnowledge(iff.left(), null);
      if (left != usage.hasKnowledge(iff.right(), null)) {
        return left ? List.of(iff.right(), iff.left()) : List.of(iff.left(), iff.right());
      }
    }
    return null;
  }

  /** Returns what stands under X, G or a premise; null for any other form. */
  private static @Nullable Expr inner(Expr body) {
    if (body instanceof Expr.Call call
        && (call.calls(Builtin.X) || call.calls(Builtin.G))
        && !call.arguments().isEmpty()) {
      return call.lastArgument();
    }
    return body instanceof Expr.Binary binary && binary.operator() == Operator.IMPLIES
        ? binary.right()
        : null;
  }

  /** Returns null unless the spec compares a guess with the knowledge of one agent. */
  static @Nullable Guess of(
      Session session, NameUsageIndex usage, Decl.Check spec, Predicate<Scope> wanted) {
    List<Expr> sides = spec.query() ? null : sides(() -> usage, spec.body());
    if (sides == null) {
      return null;
    }
    List<PredicateUse> uses = AgentPerspective.uses(session, spec.binders(), spec.time(), wanted);
    for (Expr body = spec.body(), inner; (inner = inner(body)) != null; body = inner) {
      if (body instanceof Expr.Call && session.elaborator().builtin(body, Scope.TOP) == null) {
        return null;
      }
      Expr outer = body;
      uses =
          uses.stream()
              .flatMap(use -> under(session, outer, use))
              .filter(use -> !use.care().isFalse())
              .toList();
    }
    AgentPerspective perspective =
        AgentPerspective.of(session, usage, spec.binders(), sides.get(1), uses);
    return perspective == null
        ? null
        : new Guess(
            spec.name(),
            sides.get(0),
            sides.get(1),
            perspective.placement(),
            PredicateUse.allWanting(perspective.uses(), sides.get(1)),
            false);
  }

  /** Returns the uses of the formula under an X, a G or a premise. No def may hide the operator. */
  private static Stream<PredicateUse> under(Session session, Expr outer, PredicateUse use) {
    if (!(outer instanceof Expr.Call call)) {
      return Stream.of(use.within(use.safely(((Expr.Binary) outer).left())));
    }
    Elaborator elaborator = session.elaborator();
    if (call.calls(Builtin.G)) {
      return IntStream.rangeClosed(
              use.time(), Math.max(use.time(), session.horizon().requireEnd(call.span())))
          .mapToObj(use::at);
    }
    long ticks =
        call.arguments().size() == 1 ? 1 : elaborator.integer(call.arguments().get(0), use.scope());
    return Stream.of(use.at(use.time() + Math.toIntExact(ticks)));
  }

  /** The runs of a use on which the guess has this value, and should not. */
  Node wrongly(PredicateUse use, boolean value) {
    return use.session()
        .unrolling()
        .circuit()
        .and(List.of(use.care(), use.safely(expr).notIf(!value), use.truth().notIf(value)));
  }

  /** Returns the first use in which the guess is wrong, if there is one. */
  @Nullable PredicateUse failing() {
    return uses.stream()
        .filter(use -> use.allows(wrongly(use, true)) || use.allows(wrongly(use, false)))
        .findFirst()
        .orElse(null);
  }
}
