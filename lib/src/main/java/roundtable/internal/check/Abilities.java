package roundtable.internal.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.StrategyCaveats;
import roundtable.internal.engine.StrategyTable;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.syntax.ast.Decl;

/** Finds what a verdict owes to strategies and endless paths, once it has been reached. */
public final class Abilities {
  /**
   * A claim that holds, and the runs on which it does so only because a group can force something.
   */
  public record Win(Claim claim, Node runs) {}

  /** Of the formulas of ATL in a spec, over all its bindings, this many are looked at. */
  private static final int MOST_EXAMINED = 8;

  private record Use(Term term, boolean positive, boolean atStart) {}

  private final Session session;
  private final Terms terms;
  private final Set<Use> seen = new HashSet<>();

  /** Those whose truth helps the verdict, and whether each is read in the initial states only. */
  private final Map<Term.Modal, Boolean> helping = new LinkedHashMap<>();

  private boolean quantifiesPaths;
  private @Nullable Win win;

  /** The outcome is that of the spec with this binding, or with all. */
  public Abilities(
      Session session, Decl.Check spec, @Nullable List<String> binding, Outcome outcome) {
    this.session = session;
    this.terms = session.instance().terms();
    if (!session.isObservational()) {
      return;
    } else if (outcome instanceof Outcome.Fails fails) {
      visit(new Use(fails.claim().term(), false, fails.claim().time() == 0));
    } else {
      new Claims(session).ofSpec(spec, Checker.selects(binding), this::visitHolding);
    }
  }

  /** How the group wins at the point, or how it is beaten, in at most so many rows. */
  public static StrategyTable table(Session session, Term.Modal formula, Point point, int rows) {
    return session.states().strategy(formula, point, rows);
  }

  private void visitHolding(Claim claim) {
    visit(new Use(claim.term(), true, claim.time() == 0));
    Term unaided =
        win == null && !helping.isEmpty() ? withoutWins(claim.term(), true) : claim.term();
    if (!unaided.equals(claim.term())) {
      Node runs =
          session
              .circuit()
              .and(
                  session.runs().judgedOn(claim.term(), claim.time()),
                  session.unrolling().bit(unaided, claim.time()).not());
      win = session.someRun(runs) ? new Win(claim, runs) : null;
    }
  }

  /** The formula, if no group could force what its outermost connectives ask for. */
  private Term withoutWins(Term term, boolean positive) {
    if (term instanceof Term.Modal modal) {
      return positive && modal.modality.isStrategic() ? terms.truth(false) : term;
    } else if (!isMonotone(term) || !term.uses(Feature.BRANCHING)) {
      return term;
    }
    boolean inner = positive != (term.op() == Op.NOT);
    return terms.rebuild(term, term.arguments().stream().map(a -> withoutWins(a, inner)).toList());
  }

  private static boolean isMonotone(Term term) {
    return term.op() == Op.NOT || term.op() == Op.AND || term.op() == Op.OR;
  }

  private void visit(Use use) {
    Term term = use.term();
    if (!term.uses(Feature.BRANCHING) || !seen.add(use)) {
      return;
    }
    boolean oneWay = isMonotone(term) || term.is(Feature.FUTURE);
    if (term instanceof Term.Modal modal) {
      oneWay = modal.modality != Modality.KNOWS_VALUE;
      quantifiesPaths |= modal.modality == Modality.SOME_PATH;
      if (modal.modality.isStrategic() && use.positive() && helping.size() < MOST_EXAMINED) {
        helping.merge(modal, use.atStart(), Boolean::logicalAnd);
      }
    }
    boolean positive = use.positive() != (term.op() == Op.NOT);
    boolean atStart = use.atStart() && !term.looksElsewhere();
    for (Term argument : term.arguments()) {
      visit(new Use(argument, positive, atStart));
      if (!oneWay) {
        visit(new Use(argument, !positive, atStart));
      }
    }
  }

  /** One for each formula of ATL whose truth helps the verdict. */
  public List<StrategyCaveats> caveats() {
    List<StrategyCaveats> all = new ArrayList<>();
    helping.forEach((formula, atStart) -> all.add(session.states().caveats(formula, atStart)));
    return all;
  }

  /** Whether it speaks of endless paths, though some paths of the model end. */
  public boolean ignoresPathsThatEnd() {
    return quantifiesPaths
        && session.instance().alive() != null
        && session.instance().fair().isEmpty()
        && session.states().firstDeadlock() >= 0;
  }

  /** The first, if the spec holds. */
  public @Nullable Win win() {
    return win;
  }
}
