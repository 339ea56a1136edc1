package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Dialect;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;
import roundtable.naive.Fault;
import roundtable.naive.NaiveModel;
import roundtable.naive.RandomModel;
import roundtable.naive.RunOrder;

/** Holds the engine to the naive evaluator on one model, and counts what was exercised. */
final class Differential {
  private static final Map<Fault.Kind, String> WORDS =
      Map.of(
          Fault.Kind.TWO_WRITERS,
          "both write",
          Fault.Kind.OUTSIDE_TYPE,
          "the type of",
          Fault.Kind.OUTSIDE_ARRAY,
          "The index",
          Fault.Kind.DIVISION_BY_ZERO,
          "Division by zero",
          Fault.Kind.NOTHING_TO_DRAW,
          "no value to draw",
          Fault.Kind.NOT_KNOWN,
          "does not know the value",
          Fault.Kind.NO_START,
          "No start",
          Fault.Kind.NO_FAIR_PATH,
          "No path is fair",
          Fault.Kind.NO_END,
          "may not finish",
          Fault.Kind.IMPOSSIBLE_CONDITION,
          "No run satisfies");

  final Map<String, Long> counts = new ConcurrentHashMap<>();

  private void count(String what) {
    counts.merge(what, 1L, Long::sum);
  }

  /** The model for the engine. One that blocks steps is dressed as the translation of a file. */
  static Model model(RandomModel random) {
    Model model = Model.parse(random.text());
    if (random.text().contains(NaiveModel.ALIVE)) {
      Tree tree = model.setup().tree();
      Span span = tree.declarations().get(0).span();
      Expr nobody = new Expr.Group(span, List.of());
      ImportedModel imported =
          new ImportedModel(
              tree,
              model.semantics(),
              List.of(),
              nobody,
              new Dialect(true, NaiveModel.ALIVE),
              List.of(),
              null,
              span,
              List.of());
      model = model.with(ModelConfig.of(imported, model.setup().origin()));
    }
    return model.under(Semantics.parse(random.views().word()));
  }

  /** Every set of optimisations must give the naive answers, and the same explanations. */
  void compare(RandomModel random, List<Set<Optimisation>> variants) {
    NaiveModel naive = random.naive();
    Model model = model(random).withLimits(Limits.none().withMemory(40 << 20));
    List<Model> models = variants.stream().map(v -> model.with(model.setup().withOnly(v))).toList();
    for (String check : naive.checks()) {
      String first = null;
      for (Model variant : models) {
        try {
          String shown = compare(random, naive, variant, check, first == null);
          assertThat(shown).isEqualTo(first == null ? shown : first);
          first = shown;
        } catch (LimitException tooBig) {
          // With nearly every gate cut and no other plan, even a small model can blow up.
          assertThat(variant.setup().enabled())
              .as("%s", random)
              .doesNotContain(Optimisation.GROUPS, Optimisation.TWO_COPY);
          count("too big without optimisations");
        } catch (RuntimeException | AssertionError failure) {
          throw new AssertionError(
              check + " with " + variant.setup().enabled() + " on " + random + "\n" + failure,
              failure);
        }
      }
    }
  }

  private String compare(
      RandomModel random, NaiveModel naive, Model model, String check, boolean replay) {
    Object expected;
    try {
      expected = naive.isQuery(check) ? naive.answer(check) : naive.holds(check);
    } catch (Fault fault) {
      Throwable error = catchThrowable(() -> model.check(check));
      if (error instanceof LimitException tooBig) {
        throw tooBig;
      }
      assertThat(error).as("expected %s", fault).isInstanceOf(ModelException.class);
      assertThat(fault.kinds())
          .as(error.getMessage())
          .anyMatch(kind -> error.getMessage().contains(WORDS.get(kind)));
      count("errors");
      return error.getMessage();
    }
    Report report = model.check(check);
    report.statistics().counts().forEach((name, count) -> counts.merge(name, count, Long::sum));
    assertThat(report.end()).isEqualTo(naive.end());
    Result result = report.results().get(0);
    if (expected instanceof Double bits) {
      assertThat((Double) result.value()).isCloseTo(bits, within(1e-9));
      count("leaks");
    } else if (expected instanceof Boolean holds) {
      assertThat(result.verdict()).isEqualTo(holds ? Verdict.HOLDS : Verdict.FAILS);
      count(holds ? "holds" : "fails");
      if (!holds && replay) {
        replay(naive, model, check, report.runs(), random.hasDefiniteOrder());
      }
      if (holds && replay) {
        compareVacuity(naive, naive.declaration(check), result);
      }
      if (replay && (!qualifier(naive).isEmpty() || check.endsWith("0"))) {
        compareExplanations(naive, model, naive.declaration(check));
      }
    } else {
      assertThat(result.value().toString()).isEqualTo(expected.toString());
      count((expected instanceof List ? "values" : "probabilities") + qualifier(naive));
    }
    return report.toText();
  }

  private static String qualifier(NaiveModel naive) {
    return naive.assumesFairness()
        ? " with fair"
        : naive.blocksSteps() ? " with blocked steps" : "";
  }

  /** An implication that holds has a note exactly if no run meets its premise. */
  private void compareVacuity(NaiveModel naive, Decl.Check spec, Result result) {
    if (spec == null
        || !(spec.body() instanceof Expr.Binary body)
        || body.operator() != Operator.IMPLIES) {
      return;
    }
    Expr never = new Expr.Not(spec.span(), body.left());
    naive.add(new Decl.Check(spec.span(), "unmet", false, spec.binders(), spec.time(), never));
    boolean noted = result.notes().stream().anyMatch(note -> note.kind().equals("vacuous"));
    if (naive.holds("unmet")) {
      assertThat(noted).as("a note on a premise that no run meets").isTrue();
      count("vacuous specs");
    } else if (!Printer.expression(body.right()).matches("(?s).*( -> |\\[!|forall|fact|own).*")) {
      assertThat(noted).as("a note on a premise that is met").isFalse();
    }
  }

  /** A spec can be explained as true, or as false, exactly if it is so on some run that counts. */
  private void compareExplanations(NaiveModel naive, Model model, Decl.Check spec) {
    if (spec == null || !spec.binders().binders().isEmpty()) {
      return;
    }
    String time = "at " + (spec.time() == null ? "0" : Printer.expression(spec.time()));
    String formula = "(" + Printer.expression(spec.body()) + ")";
    Source query = new Source("query", "query truths " + time + ": values(" + formula + ")");
    naive.add(Parser.model(query).all(Decl.Check.class).get(0));
    List<?> truths = (List<?>) naive.answer("truths");
    for (String condition : List.of("true", formula, "!" + formula)) {
      List<String> verdicts = new ArrayList<>();
      if (truths.contains(List.of(true)) && !condition.startsWith("!")) {
        verdicts.add("True");
      }
      if (truths.contains(List.of(false)) && !condition.equals(formula)) {
        verdicts.add("False");
      }
      String question = time + ": " + formula + " where " + condition;
      if (verdicts.isEmpty()) {
        assertThatThrownBy(() -> model.explain(question)).hasMessageContaining("No run satisfies");
      } else {
        Explanation why = model.explain(question);
        assertThat(why.summary().split(" ", 2)[0]).as(question).isIn(verdicts);
        requireReal(naive, model, why.runs());
        count("explanations" + qualifier(naive));
      }
    }
  }

  private void requireReal(NaiveModel naive, Model model, List<Run> runs) {
    for (Run run : runs) {
      // A path can be longer than all runs can be listed for.
      if (model.semantics() != Semantics.OBSERVATIONAL
          || run.lastTime() <= naive.end().orElse(0) + 1) {
        assertThat(naive.matching(states(model, run))).as("a real run").isNotEmpty();
        count("runs replayed");
      }
    }
  }

  private void replay(
      NaiveModel naive, Model model, String check, List<Run> runs, boolean ordered) {
    requireReal(naive, model, runs);
    if (model.semantics() == Semantics.OBSERVATIONAL) {
      return;
    }
    List<NaiveModel.Failure> failures = new ArrayList<>();
    boolean spec =
        model.declarations().stream()
            .anyMatch(d -> d.kind().equals("spec") && d.name().equals(check));
    for (Map<String, Object> binding : naive.bindings(check)) {
      failures.addAll(spec && !failures.isEmpty() ? List.of() : naive.failures(check, binding));
    }
    List<Map<String, Object>> shown = states(model, runs.get(0));
    if (spec && (!ordered || naive.blocksSteps())) {
      // With blocked steps, which run is smallest also hangs on how far each is followed.
      assertThat(failures)
          .anyMatch(
              failure -> {
                int common = Math.min(shown.size(), failure.run().length() + 1);
                return failure.run().states().subList(0, common).equals(shown.subList(0, common));
              });
    } else if (spec) {
      roundtable.naive.Run smallest =
          RunOrder.smallest(
              failures.stream()
                  .map(NaiveModel.Failure::run)
                  .map(run -> run.upTo(Math.min(run.length(), shown.size() - 1)))
                  .toList());
      // The naive run ends as soon as the failure is certain, and the one shown where the formula
      // does.
      int common = Math.min(shown.size(), smallest.states().size());
      assertThat(shown.subList(0, common))
          .as("the smallest failing run")
          .isEqualTo(smallest.states().subList(0, common));
    } else {
      assertThat(failures)
          .anyMatch(
              failure ->
                  failure.run().length() >= shown.size() - 1
                      && failure.run().states().subList(0, shown.size()).equals(shown));
    }
  }

  static List<Map<String, Object>> states(Model model, Run run) {
    return model.ask(
        session -> {
          List<Map<String, Object>> states = new ArrayList<>();
          for (int time = 0; time <= run.lastTime(); time++) {
            Map<String, Object> state = new HashMap<>();
            for (var variable : session.instance().variables()) {
              for (Cell cell : variable.cells()) {
                state.put(
                    cell.toString(),
                    variable
                        .type()
                        .sort()
                        .decode(run.at(time).run().value(session.unrolling().cell(cell, time))));
              }
            }
            states.add(state);
          }
          return states;
        });
  }
}
