package roundtable.internal.explain;

import java.util.List;
import roundtable.internal.engine.fixpoint.FixpointEngine;
import roundtable.internal.explain.Reasoner.Place;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Term;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.syntax.ast.Expr;

/** Shows the path or the lasso behind a true E formula or a false A formula. */
record BranchingReasons(Reasoner reasoner) {
  /** False for an A formula that holds, of which there is no more to say. */
  boolean why(String name, Expr.Call call, Place place, List<Reason> reasons) {
    Term term = reasoner.term(call, place);
    boolean some = name.startsWith("E");
    if (reasoner.holds(term, place.point()) != some) {
      if (some) {
        reasons.add(noPath(name, call, place));
      }
      return some;
    }
    Term existential = some ? term : term.argument(0);
    if (existential.op() == Op.OR) {
      existential =
          existential.argument(reasoner.holds(existential.argument(0), place.point()) ? 0 : 1);
    }
    FixpointEngine.Witness witness = reasoner.session.states().witness(existential, place.point());
    reasons.add(new Reason.Continued(place.point(), witness.end()));
    Expr goal = call.arguments().get(call.arguments().size() - 1);
    Place end = place.along(witness.end());
    if (witness.loop() >= 0) {
      String always =
          (some ? " holds at every time from " : " never holds from time ")
              + place.point().time()
              + " on";
      String loop =
          " (at time "
              + witness.end().time()
              + " the run is back in its state of time "
              + witness.loop()
              + ", and can repeat that for ever)";
      reasons.add(new Reason.Fact(Phrase.EMPTY.code(place.print(goal)).text(always + loop), ""));
      return true;
    }
    if (name.equals("AU")) {
      reasoner.why(call.arguments().get(0), end, false, reasons);
    }
    reasoner.why(goal, end, true, reasons);
    return true;
  }

  /** No single path can show this, so it is put in words. */
  private Reason noPath(String name, Expr.Call call, Place place) {
    String first = place.print(call.arguments().get(0));
    String goal = place.print(call.arguments().get(call.arguments().size() - 1));
    Phrase what =
        switch (name) {
          case "EX" -> Phrase.of("has ").code(goal).text(" in its next state");
          case "EG" -> Phrase.of("keeps ").code(goal).text(" true for ever");
          case "EU" -> Phrase.of("keeps ").code(first).text(" true until it reaches ").code(goal);
          default -> Phrase.of("ever reaches ").code(goal);
        };
    String path = reasoner.session.instance().fair().isEmpty() ? "path" : "fair path";
    return new Reason.Fact(
        Phrase.of("no " + path + " from the state at time " + place.point().time() + " ").add(what),
        "");
  }
}
