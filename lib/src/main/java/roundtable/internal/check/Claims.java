package roundtable.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Node;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.engine.unroll.ProgramCounter;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Obligation;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.Span;

/** Lists the claims of a check. Only the bindings that are wanted are elaborated. */
public final class Claims {
  /** An {@code implements} or a hole, where a program may reach it. */
  public record Visit(Obligation obligation, int time, Supplier<Node> reached) {}

  private final Session session;
  private final Elaborator elaborator;

  public Claims(Session session) {
    this.session = session;
    this.elaborator = session.elaborator();
  }

  /** Visits the claims of a spec or an {@code implements} check; with a binding, only its own. */
  public void of(
      Instance.Heading heading, @Nullable List<String> binding, Consumer<Claim> visitor) {
    of(heading, Checker.selects(binding), visitor);
  }

  void of(Instance.Heading heading, Predicate<Scope> wanted, Consumer<Claim> visitor) {
    Decl.Check spec = heading.declaration();
    if (spec != null) {
      ofSpec(spec, wanted, visitor);
      return;
    }
    visits(heading.span()).stream()
        .filter(
            visit ->
                visit.obligation().name().equals(heading.name())
                    && wanted.test(visit.obligation().scope()))
        .forEach(visit -> visitor.accept(of(visit)));
  }

  void ofSpec(Decl.Check spec, Predicate<Scope> wanted, Consumer<Claim> visitor) {
    elaborator
        .domains()
        .forEach(
            spec.binders(),
            Scope.TOP,
            scope -> {
              if (wanted.test(scope)) {
                int time = elaborator.time(spec.time(), scope);
                visitor.accept(
                    new Claim(
                        spec.body(),
                        scope,
                        time,
                        elaborator.bool(spec.body(), scope),
                        Node.TRUE,
                        null));
              }
            });
  }

  /** Earliest first, since a wrong guess can change the runs and so spoil the later ones. */
  public List<Visit> visits(Span use) {
    List<Visit> visits = new ArrayList<>();
    int end = session.unrolling().stateTime(session.horizon().requireEnd(use));
    for (int t = 0; t <= end; t++) {
      int time = t;
      for (Agent agent : session.instance().agents()) {
        ProgramCounter control = session.unrolling().control(agent);
        List<Program.Instruction> code = agent.program().code();
        for (int place : control.ahead(time)) {
          Program.Instruction instruction = place < code.size() ? code.get(place) : null;
          Supplier<Node> passes = () -> control.passes(place, time);
          if (instruction instanceof Program.Check check) {
            visits.add(new Visit(check.obligation(), time, passes));
          } else if (instruction instanceof Program.Tick tick && time < end) {
            add(tick.action(), time, passes, visits);
          }
        }
      }
      Action environment = session.instance().environment();
      if (environment != null && time < end) {
        add(environment, time, () -> Node.TRUE, visits);
      }
    }
    return visits;
  }

  private void add(Action action, int time, Supplier<Node> passes, List<Visit> visits) {
    Unrolling unrolling = session.unrolling();
    for (Obligation obligation : action.obligations()) {
      visits.add(
          new Visit(
              obligation,
              time,
              () ->
                  unrolling.circuit().and(passes.get(), unrolling.bit(obligation.guard(), time))));
    }
  }

  /** A hole runs as its meaning, so its claim is true as it stands. */
  public Claim of(Visit visit) {
    Obligation obligation = visit.obligation();
    Terms terms = session.instance().terms();
    Expr guess = obligation.guess();
    Scope scope = obligation.scope();
    Term same =
        guess == null
            ? terms.truth(true)
            : obligation
                .afterWrites()
                .apply(
                    terms.equal(
                        elaborator.bool(guess, scope),
                        elaborator.bool(obligation.meaning(), scope)));
    return new Claim(
        obligation.meaning(), scope, visit.time(), same, visit.reached().get(), obligation);
  }
}
