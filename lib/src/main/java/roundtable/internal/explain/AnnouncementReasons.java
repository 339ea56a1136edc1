package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.List;
import roundtable.internal.elaborate.AnnouncementElaborator;
import roundtable.internal.explain.Reasoner.Place;
import roundtable.internal.syntax.ast.Announcement;
import roundtable.internal.syntax.ast.Expr;

/** Follows a chain of announcements to the first that is false, or else to the formula after it. */
record AnnouncementReasons(Reasoner reasoner) {
  void why(Expr.Announced formula, Place start, List<Reason> reasons) {
    AnnouncementElaborator elaborator = new AnnouncementElaborator(reasoner.elaborator);
    List<Announcement> chain = formula.announcements();
    List<Reason> then = new ArrayList<>();
    Place place = start.after(start.announced());
    int made = 0;
    for (; made < chain.size(); made++) {
      AnnouncementElaborator.Made next =
          elaborator.make(chain.get(made), place.scope(), place.announced());
      if (!reasoner.holds(next.truth(), place.point())) {
        Expr said = chain.get(made).contents().get(0);
        reasoner.why(said, place, false, then);
        then.add(new Reason.NotAnnounced(place.print(said), then.isEmpty()));
        break;
      }
      place = place.after(next.all());
    }
    if (made == chain.size()) {
      reasoner.why(formula.body(), place, true, then);
    }
    if (made == 0) {
      reasons.addAll(then);
      return;
    }
    // The chain is printed with a body of one letter, which is then cut off.
    String text =
        start.print(
            new Expr.Announced(
                formula.span(), chain.subList(0, made), new Expr.Name(formula.span(), "$")));
    reasons.add(new Reason.After(text.substring(0, text.length() - " $".length()), made, then));
  }
}
