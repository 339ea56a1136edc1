package roundtable.naive;

import java.util.List;
import roundtable.naive.RandomFormulas.May;

/** Adds a dialogue to a sketch. Its lines are mostly true on some runs. */
record RandomDialogues(Sketch sketch) {
  void write() {
    RandomFormulas formulas =
        new RandomFormulas(sketch, sketch.terms, List.of())
            .allow(true, May.KNOW, May.PAST, May.TIME, May.LABELS)
            .allow(sketch.errors && sketch.percent(30), May.ERR);
    StringBuilder lines = new StringBuilder();
    for (int count = sketch.between(1, 3); count > 0; count--) {
      lines.append(
          sketch.percent(15)
              ? "for i in 1..2 { " + line(formulas.bind()) + " }\n"
              : line(formulas) + "\n");
    }
    sketch.line("dialogue {\n" + lines + "}");
  }

  private String line(RandomFormulas formulas) {
    return switch (sketch.between(0, 7)) {
      case 0 -> "announce " + formulas.atom() + " || " + formulas.bool(2);
      case 1 -> "announce " + sketch.oneOf("", "!") + formulas.modal(sketch.between(1, 2));
      case 2, 3 -> formulas.agent() + " says " + sketch.oneOf("", "!", "!") + own(formulas);
      case 4 -> formulas.agent() + " says " + formulas.bool(1) + " || !" + own(formulas);
      default ->
          "reveal "
              + value(formulas)
              + sketch.maybe(20, () -> ", " + value(formulas))
              + sketch.maybe(60, () -> " to " + formulas.audience());
    };
  }

  private String own(RandomFormulas formulas) {
    return formulas.allow(true, May.KNOW_ITSELF).modal(sketch.between(1, 2));
  }

  private String value(RandomFormulas formulas) {
    return switch (sketch.between(0, 5)) {
      case 0 -> formulas.array(formulas.term().sort());
      case 1 -> formulas.integer(1);
      case 2 -> formulas.modal(1);
      default -> formulas.term().text();
    };
  }
}
