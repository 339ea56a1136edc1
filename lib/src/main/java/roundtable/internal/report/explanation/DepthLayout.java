package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import roundtable.internal.check.Session;
import roundtable.internal.explain.Alternatives;
import roundtable.internal.explain.Influence;
import roundtable.internal.explain.KeyCancellation;
import roundtable.internal.explain.Reason;
import roundtable.internal.explain.ReducedView;
import roundtable.internal.explain.Viewpoint;
import roundtable.internal.ir.Term;

/** The parts that an explanation has only when it is asked for, and that a counterexample lacks. */
record DepthLayout(Session session, Influence influence) {
  private static final int MOST_VIEWS = 2;

  List<CaptionedBlock> alternatives(Viewpoint viewpoint, Reason.Awareness awareness) {
    Alternatives alternatives = Alternatives.of(viewpoint, awareness, influence);
    return alternatives == null
        ? List.of()
        : AlternativesLayout.of(viewpoint, awareness, alternatives);
  }

  /** What the views come down to, for the first groups whose knowledge the reasons speak of. */
  List<CaptionedBlock> reducedViews(List<Reason> reasons) {
    Map<Viewpoint, Term> subjects = new LinkedHashMap<>();
    for (Reason reason : reasons) {
      if (reason instanceof Reason.Awareness known) {
        subjects.putIfAbsent(
            new Viewpoint(session, known.known().group(), known.point()), known.subject());
      } else if (reason instanceof Reason.Ignorance ignorance) {
        Reason.Link first = ignorance.chain().get(0);
        subjects.putIfAbsent(new Viewpoint(session, first.group(), first.from()), first.subject());
      }
    }
    List<CaptionedBlock> parts = new ArrayList<>();
    for (Map.Entry<Viewpoint, Term> entry :
        subjects.entrySet().stream().limit(MOST_VIEWS).toList()) {
      Viewpoint viewpoint = entry.getKey();
      ReducedView view = KeyCancellation.of(viewpoint, entry.getValue());
      if (view != null) {
        parts.addAll(ReducedViewLayout.of(view, viewpoint.group(), viewpoint.point().time()));
      }
    }
    return parts;
  }
}
