package roundtable.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Node;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.elaborate.QueryElaborator;
import roundtable.internal.elaborate.Seats;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Query;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.text.InputError;

/** Decides one check. */
public final class Checker {
  private static final int LARGEST_BATCH = 64;

  private final Session session;
  private final Instance.Heading heading;
  private final @Nullable List<String> binding;
  private final String task;
  private Outcome.@Nullable Fails failure;
  private @Nullable Timing timing;

  /** Claims that have been searched for errors, and wait to be decided together. */
  private final List<Claim> batch = new ArrayList<>();

  private int batchSize = 1;
  private long count;
  private long holes;

  private Checker(
      Session session, Instance.Heading heading, @Nullable List<String> binding, String task) {
    this.session = session;
    this.heading = heading;
    this.binding = binding;
    this.task = task;
  }

  /** With a binding, only that one. The task names the check in reports of progress. */
  public static Outcome check(
      Session session, Instance.Heading heading, @Nullable List<String> binding, String task) {
    Budget.task(task);
    session.errors().refuseUpTo(0);
    try {
      session.runs().requireMeaning();
      return new Checker(session, heading, binding, task).check();
    } catch (Unsupported unsupported) {
      return new Outcome.NotSupported(unsupported.reason());
    }
  }

  static Predicate<Scope> selects(@Nullable List<String> binding) {
    return scope -> binding == null || scope.values().equals(binding);
  }

  private Outcome check() {
    Predicate<Scope> wanted = selects(binding);
    Decl.Check declaration = heading.declaration();
    Claims claims = new Claims(session);
    Outcome outcome;
    if (declaration != null && declaration.query()) {
      outcome = answer(declaration, wanted);
    } else {
      claims.of(
          heading,
          declaration != null && binding == null ? newBindings(declaration) : wanted,
          this::add);
      decideBatch();
      outcome =
          failure != null
              ? new Outcome.Fails(failure.claim(), failure.runs(), failure.timing().and(timing))
              : new Outcome.Holds(count, holes == count, timing);
    }
    if (binding != null && count == 0) {
      throw new InputError(
          heading.span(),
          heading.name() + " has no binding (" + String.join(", ", binding) + ").",
          "Give one value for each binder, in order and within its range.");
    }
    return outcome;
  }

  /**
   * Leaves out the bindings that are earlier ones, moved round the table. They count all the same.
   */
  private Predicate<Scope> newBindings(Decl.Check spec) {
    Seats seats =
        session.solver().uses(Optimisation.ROTATION)
            ? Seats.of(spec, session.instance(), session.elaborator(), session.rotations())
            : null;
    return scope -> {
      if (seats == null || !seats.isRepeat(scope)) {
        return true;
      }
      count++;
      Budget.count("bindings by rotation", 1);
      return false;
    };
  }

  /**
   * After the first failure the other claims are still searched for errors, since an error outranks
   * a verdict.
   */
  private void add(Claim claim) {
    count++;
    timing = Timing.of(List.of(claim.term()), claim.time()).and(timing);
    holes += claim.obligation() != null && claim.obligation().guess() == null ? 1 : 0;
    announce(claim);
    session.errors().refuseIn(claim.term(), claim.time(), claim.reached());
    batch.add(claim);
    if (batch.size() == batchSize) {
      decideBatch();
      batchSize = Math.min(4 * batchSize, LARGEST_BATCH);
    }
  }

  private void announce(Claim claim) {
    if (!claim.scope().bindings().isEmpty()) {
      Budget.task(task + " for " + claim.scope().describe());
    }
  }

  /** The engine hears of them all first, so that a second core can start at the far end. */
  private void decideBatch() {
    if (failure == null && batch.size() > 2) {
      batch.forEach(claim -> session.engine().expect(claim.term(), claim.time(), Node.TRUE));
    }
    batch.forEach(this::decide);
    batch.clear();
  }

  private void decide(Claim claim) {
    if (failure == null) {
      announce(claim);
      failure = failure(session, claim);
    }
  }

  /** How the claim fails; null if it holds. */
  public static Outcome.@Nullable Fails failure(Session session, Claim claim) {
    Unrolling unrolling = session.unrolling();
    Node fails = Budget.stage("unrolling", () -> unrolling.bit(claim.term(), claim.time())).not();
    Node runs =
        unrolling
            .circuit()
            .and(
                List.of(
                    session.runs().judgedOn(claim.term(), claim.time()), claim.reached(), fails));
    return session.solver().satisfiable(runs)
        ? new Outcome.Fails(claim, runs, Timing.of(List.of(claim.term()), claim.time()))
        : null;
  }

  private Outcome answer(Decl.Check query, Predicate<Scope> wanted) {
    Elaborator elaborator = session.elaborator();
    List<Outcome.Answer> answers = new ArrayList<>();
    elaborator
        .domains()
        .forEach(
            query.binders(),
            Scope.TOP,
            scope -> {
              if (wanted.test(scope)) {
                count++;
                Query question = new QueryElaborator(elaborator).query(query.body(), scope);
                int time = elaborator.time(query.time(), scope);
                Object value = new Queries(session, time, query.body().span()).answer(question);
                answers.add(
                    new Outcome.Answer(
                        String.join(",", scope.values()),
                        question instanceof Query.Values values ? values.headings() : List.of(),
                        value,
                        Timing.of(question.evaluated(session.instance().terms()), time)));
              }
            });
    return new Outcome.Answered(answers);
  }
}
