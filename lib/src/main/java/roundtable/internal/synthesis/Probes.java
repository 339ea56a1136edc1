package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.List;
import roundtable.internal.check.Claims;
import roundtable.internal.check.Session;

/** A compiled draft, with the places and times at which each of its open statements runs. */
final class Probes {
  /** An open statement of the original text, with its setting in the draft. */
  record Probe(Site site, boolean inline, Setting setting, List<Claims.Visit> visits) {}

  final Session session;
  final List<Probe> all = new ArrayList<>();

  Probes(InstrumentedSource draft, Session session) {
    this.session = session;
    List<Site> sites = Site.all(new NameUsageIndex(session.instance().tree()));
    List<Site> checked = sites.stream().filter(site -> site.meaning() != null).toList();
    List<List<Claims.Visit>> visits = Site.visits(session, sites);
    for (int i = 0; i < draft.checks.size(); i++) {
      InstrumentedSource.Check check = draft.checks.get(i);
      if (check != null) {
        all.add(new Probe(check.site(), check.own(), checked.get(i).setting(), visits.get(i)));
      }
    }
  }

  HoleReplacement fill(Probe probe, Rewriter.Source source) {
    List<Case> cases =
        probe.visits().stream()
            .map(visit -> Case.of(session, visit))
            .filter(use -> !use.care().isFalse())
            .toList();
    return HoleReplacement.of(session, probe, cases, source);
  }
}
