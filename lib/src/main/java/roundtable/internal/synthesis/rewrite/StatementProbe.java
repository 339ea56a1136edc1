package roundtable.internal.synthesis.rewrite;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import roundtable.internal.check.Claims;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.synthesis.base.NameUsageIndex;
import roundtable.internal.synthesis.base.Placement;
import roundtable.internal.synthesis.base.PredicateUse;
import roundtable.internal.synthesis.base.StatementSite;

/**
 * An open statement of the original text, with the places and times at which it runs in an
 * instrumented model.
 *
 * @param inline whether the statement itself carries the {@code implements} that was probed
 * @param placement where it stands in the instrumented text
 */
public record StatementProbe(
    Session session,
    StatementSite site,
    boolean inline,
    Placement placement,
    List<Claims.Visit> visits) {

  /** Returns the probes of an instrumented text in order. The session must be of that text. */
  public static List<StatementProbe> all(InstrumentedSource source, Session session) {
    List<StatementSite> checked =
        StatementSite.withImplements(new NameUsageIndex(session.instance().tree()));
    IdentityHashMap<Stmt, List<Claims.Visit>> visits = new IdentityHashMap<>();
    checked.forEach(site -> visits.put(site.statement(), new ArrayList<>()));
    if (!checked.isEmpty()) {
      for (Claims.Visit visit : new Claims(session).visits(checked.get(0).statement().span())) {
        Objects.requireNonNull(visits.get(visit.obligation().statement())).add(visit);
      }
    }
    List<StatementProbe> probes = new ArrayList<>();
    for (int i = 0; i < source.purposes().size(); i++) {
      InstrumentedSource.Purpose purpose = source.purposes().get(i);
      if (purpose != null) {
        StatementSite site = checked.get(i);
        List<Claims.Visit> own = Objects.requireNonNull(visits.get(site.statement()));
        probes.add(
            new StatementProbe(session, purpose.site(), purpose.inline(), site.placement(), own));
      }
    }
    return probes;
  }

  /** Whether the predicate in the statement equals its formula at every visit. */
  public boolean isRight() {
    // A guess that tested knowledge must stay the same guess, whether or not that was a right one.
    boolean guessed = inline && site.meaning() != null && !site.isHole();
    for (Claims.Visit visit : visits) {
      PredicateUse use = PredicateUse.of(session, visit);
      Node meaning = use.safely(guessed ? site.subject() : visit.obligation().meaning());
      Node guess = use.safely(Objects.requireNonNull(visit.obligation().guess()));
      if (use.allows(session.unrolling().circuit().xor(guess, meaning))) {
        return false;
      }
    }
    return true;
  }
}
