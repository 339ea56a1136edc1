package roundtable.naive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import roundtable.internal.syntax.ast.Decl;
import roundtable.naive.RandomFormulas.May;

/** Adds specs and queries to a sketch, trying each on the naive evaluator first. */
final class RandomChecks {
  private static final int TRIES = 6;

  private final Sketch sketch;
  private final NaiveModel model;
  private final boolean synchronous;
  private final RandomFormulas formulas;
  private int end;

  RandomChecks(Sketch sketch, NaiveModel model) {
    this.sketch = sketch;
    this.model = model;
    synchronous = sketch.views != Views.OBSERVATIONAL;
    formulas =
        new RandomFormulas(sketch, sketch.terms, List.of())
            .allow(true, May.KNOW, May.PAST, May.FUTURE, May.TIME, May.LABELS)
            .allow(!synchronous, May.BRANCH);
  }

  /** Returns false if the model is no use: too large, too small, or without a start. */
  boolean write() {
    try {
      end = model.end().orElseThrow();
      model.runs.ofLength(end);
    } catch (TooManyRuns e) {
      return false;
    } catch (Fault fault) {
      sketch.line("spec first: " + formulas.bool(1));
      sketch.line("spec last at end: " + formulas.modal(1));
      return !fault.kinds().contains(Fault.Kind.NO_START)
          && (sketch.percent(5) || !fault.kinds().contains(Fault.Kind.IMPOSSIBLE_CONDITION));
    }
    if (model.runs.ofLength(end).size() < 3 || !(synchronous || works("spec trial: AG(true)"))) {
      return false;
    }
    for (int count = sketch.between(3, 4); count > 0; count--) {
      spec();
    }
    for (int count = 0; count < 2; count++) {
      add(this::query);
    }
    if (sketch.errors) {
      String risky = formulas.plain().allow(true, May.ERR).bool(2);
      sketch.line(
          "spec risky at end: "
              + (sketch.percent(30) ? "K(" + formulas.agent() + ", " + risky + ")" : risky));
    }
    return true;
  }

  private void add(Supplier<String> candidates) {
    for (int tries = 0; tries < TRIES; tries++) {
      String check = candidates.get();
      if (works(check)) {
        sketch.line(check);
        return;
      }
    }
  }

  private boolean works(String check) {
    return outcome(check) != null;
  }

  /** The verdict or the answer, or null if there is none. */
  private Object outcome(String text) {
    Decl.Check check = RandomModels.parse(text).all(Decl.Check.class).get(0);
    model.add(check);
    try {
      return check.query() ? model.answer(check.name()) : model.holds(check.name());
    } catch (TooManyRuns | Fault e) {
      return null;
    }
  }

  private boolean dropsRuns() {
    return model.assumesFairness() || model.blocksSteps() || model.lines() > 0;
  }

  private String time() {
    if (sketch.percent(model.blocksSteps() ? 15 : model.lines() > 0 ? 35 : 55)) {
      return " at end";
    }
    return " at " + sketch.between(0, sketch.errors || sketch.percent(90) ? end : end + 1);
  }

  /** A formula of knowledge that is true on some runs and false on others, if one turns up. */
  private String contingent(String time) {
    String formula = "";
    for (int tries = 0; tries < TRIES; tries++) {
      formula =
          sketch.percent(dropsRuns() ? 50 : 12)
              ? formulas.future(3)
              : formulas.modal(sketch.between(1, 3));
      if (isContingent(formula, time)) {
        break;
      }
    }
    return formula;
  }

  private void spec() {
    String heading = "spec " + sketch.newName("s");
    boolean holds = sketch.percent(52);
    String time = time();
    String known = contingent(time);
    String found = null;
    for (int tries = 0; tries < TRIES; tries++) {
      String candidate =
          switch (sketch.between(holds && tries > 1 ? 4 : 0, holds ? 6 : 3)) {
            case 0 -> heading + time + ": " + formulas.bool(3);
            case 1 ->
                heading
                    + "(i in 1..n"
                    + sketch.maybe(30, () -> ", x in bool where x || i > 1")
                    + ")"
                    + time
                    + ": "
                    + formulas.bind().atom()
                    + " -> "
                    + sketch.oneOf("", "!")
                    + formulas.bind().modal(2);
            case 2 ->
                heading
                    + time
                    + ": "
                    + formulas.plain().bool(1)
                    + sketch.oneOf(" -> ", " <-> ", " -> !")
                    + known;
            case 3 ->
                heading + time + ": " + known + sketch.oneOf(" -> ", " || ") + formulas.bool(1);
            default -> heading + time + ": " + decided(known, time);
          };
      Object verdict = outcome(candidate);
      found = verdict == null ? found : candidate;
      if (Boolean.valueOf(holds).equals(verdict)) {
        break;
      }
    }
    sketch.line(found == null ? "" : found);
  }

  /** Says what the formula is wherever three random facts settle it. */
  private String decided(String formula, String time) {
    List<String> facts = List.of(formulas.atom(), formulas.atom(), formulas.atom());
    List<String> cases = new ArrayList<>();
    if (outcome(
            "query trial" + time + ": values(" + String.join(", ", facts) + ", " + formula + ")")
        instanceof List<?> rows) {
      for (Object item : rows) {
        List<?> row = (List<?>) item;
        if (rows.stream()
                .filter(other -> ((List<?>) other).subList(0, 3).equals(row.subList(0, 3)))
                .count()
            == 1) {
          List<String> literals = new ArrayList<>();
          for (int i = 0; i < 4; i++) {
            literals.add((row.get(i).equals(true) ? "" : "!") + (i < 3 ? facts.get(i) : formula));
          }
          cases.add(
              "(" + String.join(" && ", literals.subList(0, 3)) + " -> " + literals.get(3) + ")");
        }
      }
    }
    return cases.isEmpty()
        ? formula
        : cases.get(0) + (cases.size() > 1 ? " && " + cases.get(cases.size() - 1) : "");
  }

  /**
   * Fairness and blocked steps condition a probability as far as it looks. That is plain to see in
   * this formula, and it is true on some runs and false on others if one such turns up.
   */
  private String event(String time) {
    RandomFormulas present = formulas.allow(false, May.FUTURE);
    for (int tries = 0; tries < TRIES; tries++) {
      String operator = sketch.oneOf("(", "X(", "X(", "!X(", "X(2, ", "G(", "F(");
      String event = operator + present.bool(sketch.between(0, 2)) + ")";
      if (isContingent(event, time)) {
        return event;
      }
    }
    return present.bool(1);
  }

  private boolean isContingent(String formula, String time) {
    return outcome("query trial" + time + ": values(" + formula + ")") instanceof List<?> values
        && values.size() == 2;
  }

  private String query() {
    String time = time();
    String heading = "query " + sketch.newName("q") + time + ": ";
    if (sketch.probabilities && sketch.percent(60)) {
      String probability =
          dropsRuns()
              ? event(time) + sketch.maybe(40, () -> " given " + event(time))
              : (sketch.percent(70) ? contingent(time) : formulas.bool(2))
                  + sketch.maybe(40, () -> " given " + formulas.bool(1));
      return synchronous && sketch.percent(30)
          ? heading
              + "leak("
              + formulas.agent()
              + ", "
              + (sketch.percent(70) ? formulas.term().text() : formulas.plain().integer(1))
              + ")"
          : heading + "Pr(" + probability + ")";
    }
    return heading
        + "values("
        + contingent(time)
        + ", "
        + formulas.term().text()
        + ", "
        + formulas.term().text()
        + sketch.maybe(40, () -> ", " + formulas.integer(1))
        + sketch.maybe(25, () -> " where " + formulas.bool(1))
        + ")";
  }
}
