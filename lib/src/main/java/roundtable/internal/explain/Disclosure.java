package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.CountedRuns;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.TimedTerm;
import roundtable.internal.solve.Observer;

/**
 * The observations that gave a group its knowledge. With what it remembers from before their time
 * they settle the subject, and none of them can be spared.
 *
 * @param time under perfect recall, the first at which the group's view settles the subject
 * @param observations names among {@link Viewpoint#observations}; null if too many are needed
 * @param place whether it also takes an agent's place in its program
 */
public record Disclosure(int time, @Nullable List<String> observations, boolean place) {
  /** Each costs a search, so no more sets of observations than this are tried. */
  private static final int MOST_TRIALS = 24;

  /**
   * Returns null under the observational semantics, where a view has no time of its own, and for
   * knowledge of the future that rests on which runs go on that long.
   */
  public static @Nullable Disclosure of(Viewpoint viewpoint, Term subject, Influence influence) {
    if (viewpoint.session().isObservational()) {
      return null;
    }
    TimedTerm value = new TimedTerm(subject, viewpoint.point().time());
    List<Node> otherValue =
        viewpoint.session().unrolling().digits(subject, value.time()).stream()
            .map(digit -> digit.notIf(viewpoint.point().run().holds(digit)))
            .toList();
    return new Search(viewpoint, otherValue, firstTime(viewpoint, value))
        .run(viewpoint.observations(), influence, subject.uses(Feature.FUTURE));
  }

  /** What ruled out these runs, none of which the group considers now, among these observations. */
  static Disclosure against(
      Viewpoint viewpoint, Node runs, List<Viewpoint.Observed> observed, Influence influence) {
    Session session = viewpoint.session();
    int high = viewpoint.point().time();
    for (int low = viewpoint.recalls() ? 0 : high; low < high; ) {
      int middle = (low + high) / 2;
      List<Node> view = session.unrolling().views().digits(viewpoint.group(), middle, true);
      if (considers(viewpoint, view, middle, List.of(runs))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    Disclosure found = new Search(viewpoint, List.of(runs), high).run(observed, influence, true);
    return found != null ? found : new Disclosure(high, null, false);
  }

  /** Whether a run that counts at this time has the same view, and makes one of the nodes true. */
  private static boolean considers(Viewpoint viewpoint, List<Node> view, int time, List<Node> any) {
    Session session = viewpoint.session();
    Observer observer = new Observer(session.solver(), view, session.runs().possible(time));
    return session.someRun(
        session.circuit().or(any), observer.lookalikes(viewpoint.point().run(), any, false));
  }

  /** With perfect recall knowledge of a fixed value is never lost, so its start is bisected. */
  private static int firstTime(Viewpoint viewpoint, TimedTerm value) {
    int high = value.time();
    // What is known at a time means nothing on the runs that a dialogue has ruled out by then.
    int earliest = value.term().usesKnowledge() ? viewpoint.lastAnnouncement() : 0;
    for (int low = viewpoint.recalls() ? earliest : high; low < high; ) {
      // A claim often fails as soon as it can, so the time just before is tried first.
      int middle = high == value.time() ? high - 1 : (low + high) / 2;
      Point then = viewpoint.point().at(middle);
      if (viewpoint.session().engine().knowsValues(viewpoint.group(), then, List.of(value))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return high;
  }

  /** Drops observations, first to last, as long as the rest still settle the value. */
  private static final class Search {
    /** The key of the agents' places, which is the name of no observation. */
    private static final String PLACE = "";

    private final Viewpoint viewpoint;
    private final Session session;
    private final int time;

    private final List<Node> otherValue;
    private final List<Node> remembered;
    private final Map<String, List<Node>> kept = new LinkedHashMap<>();
    private int trials;

    Search(Viewpoint viewpoint, List<Node> otherValue, int time) {
      this.viewpoint = viewpoint;
      this.session = viewpoint.session();
      this.time = time;
      this.otherValue = otherValue;
      this.remembered =
          viewpoint.recalls() && time > 0
              ? session.unrolling().views().digits(viewpoint.group(), time - 1, true)
              : List.of();
    }

    /** If it is in doubt whether all the observations suffice, and they do not, returns null. */
    @Nullable Disclosure run(
        List<Viewpoint.Observed> observed, Influence influence, boolean inDoubt) {
      Unrolling unrolling = session.unrolling();
      if (time > 0
          && (!viewpoint.recalls() || viewpoint.group().stream().anyMatch(Agent::actsOnUnseen))) {
        kept.put(
            PLACE,
            viewpoint.group().stream()
                .flatMap(
                    agent ->
                        unrolling.words().digits(unrolling.views().place(agent, time)).stream())
                .toList());
      }
      boolean allNew = time == 0 || !viewpoint.recalls();
      for (Viewpoint.Observed seen : observed) {
        int then = seen.readAt(time);
        if (seen.revealedAt() != null
            ? then >= 0 && (allNew || then == time - 1)
            : allNew
                || seen.terms().stream()
                    .flatMap(term -> term.cells().stream())
                    .anyMatch(cell -> influence.varies(cell.variable()))) {
          kept.put(
              seen.name(),
              seen.terms().stream()
                  .flatMap(term -> unrolling.digits(term, then).stream())
                  .toList());
        }
      }
      if (inDoubt && !isSettledWithout(Set.of())) {
        return null;
      }
      drop(List.copyOf(kept.keySet()));
      if (trials > MOST_TRIALS) {
        return new Disclosure(time, null, false);
      }
      boolean place = kept.remove(PLACE) != null;
      return new Disclosure(time, List.copyOf(kept.keySet()), place);
    }

    private void drop(List<String> names) {
      if (names.isEmpty() || ++trials > MOST_TRIALS) {
        return;
      }
      if (isSettledWithout(Set.copyOf(names))) {
        names.forEach(kept::remove);
      } else if (names.size() > 1) {
        drop(names.subList(0, names.size() / 2));
        drop(names.subList(names.size() / 2, names.size()));
      }
    }

    private boolean isSettledWithout(Set<String> names) {
      CountedRuns runs = session.runs();
      if (viewpoint.recalls()
          && time > 0
          && names.size() == kept.size()
          && (session.unrolling().runsPrograms(time - 1)
              ? runs.possible(time).equals(runs.possible(time - 1))
              : new Viewpoint(session, viewpoint.group(), viewpoint.point().at(time))
                      .lastAnnouncement()
                  < time)) {
        // What is remembered was not enough a tick ago.
        return false;
      }
      List<Node> view = new ArrayList<>(remembered);
      kept.forEach((name, nodes) -> view.addAll(names.contains(name) ? List.of() : nodes));
      return !considers(viewpoint, view, time, otherValue);
    }
  }
}
