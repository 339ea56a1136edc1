package roundtable.internal.report.result;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import roundtable.Fraction;
import roundtable.Verdict;
import roundtable.internal.report.text.Numerals;
import roundtable.internal.syntax.ast.ExpectedOutcome;

/** Compares the results of a report with the outcomes that a user expects. */
public record ExpectedResults(List<ExpectedOutcome> outcomes) implements Baseline {
  /**
   * Says how the report differs, if it does. A single outcome is expected of every result, though a
   * verdict passes over queries.
   */
  @Override
  public Optional<String> mismatch(CheckReport report) {
    List<CheckResult> results = report.results();
    boolean shared = outcomes.size() == 1;
    if (shared
        && outcomes.get(0) instanceof ExpectedOutcome.Word
        && report.verdict() != Verdict.ANSWERED) {
      results = results.stream().filter(result -> result.answer() == null).toList();
    }
    if (results.isEmpty() || (!shared && outcomes.size() != results.size())) {
      return Optional.of(
          "The outcomes expected number "
              + outcomes.size()
              + ", the results "
              + results.size()
              + ".");
    }
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < results.size(); i++) {
      ExpectedOutcome outcome = outcomes.get(shared ? 0 : i);
      CheckResult result = results.get(i);
      if (!matches(outcome, result) && !isNowChecked(outcome, result)) {
        lines.add(
            result.name() + ": expected " + outcome.span().text() + ", found " + found(result));
      }
    }
    return lines.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", lines));
  }

  @Override
  public Set<String> nowChecked(CheckReport report) {
    List<CheckResult> results = report.results();
    return IntStream.range(0, results.size())
        .filter(i -> isNowChecked(outcomes.get(outcomes.size() == 1 ? 0 : i), results.get(i)))
        .mapToObj(i -> results.get(i).name())
        .collect(Collectors.toSet());
  }

  private static boolean isNowChecked(ExpectedOutcome outcome, CheckResult result) {
    return result.wasUnsupported()
        && outcome instanceof ExpectedOutcome.Word word
        && word.verdict().equals(Verdict.UNSUPPORTED.toString());
  }

  private static boolean matches(ExpectedOutcome outcome, CheckResult result) {
    Object value = result.answer() == null ? null : result.answer().value();
    if (outcome instanceof ExpectedOutcome.Word word) {
      return result.verdict().toString().equals(word.verdict());
    } else if (outcome instanceof ExpectedOutcome.Exact exact) {
      return value instanceof Double bits
          ? Math.abs(bits - exact.value().toDouble()) < QueryAnswer.Bits.TOLERANCE
          : Objects.equals(exact.value(), value);
    } else if (outcome instanceof ExpectedOutcome.Rounded rounded) {
      return value instanceof Double bits
          ? roundsTo(Numerals.exact(new BigDecimal(bits)), rounded.value())
          : value instanceof Fraction fraction && roundsTo(fraction, rounded.value());
    }
    return result.answer() instanceof QueryAnswer.Tuples tuples
        && ((ExpectedOutcome.Tuples) outcome)
            .tuples()
            .equals(tuples.value().stream().map(ExpectedResults::bare).collect(Collectors.toSet()));
  }

  private static boolean roundsTo(Fraction value, BigDecimal rounded) {
    return new BigDecimal(value.numerator())
            .divide(new BigDecimal(value.denominator()), rounded.scale(), RoundingMode.HALF_UP)
            .compareTo(rounded)
        == 0;
  }

  private static String bare(List<Object> tuple) {
    return tuple.stream().map(String::valueOf).collect(Collectors.joining(","));
  }

  private static String found(CheckResult result) {
    if (result.answer() instanceof QueryAnswer.Tuples tuples) {
      return ResultBlocks.set(tuples.value());
    } else if (result.answer() instanceof QueryAnswer.Probability chance) {
      return chance.value().toString();
    }
    return (result.answer() == null ? result.verdict() : ResultBlocks.brief(result)).toString();
  }
}
