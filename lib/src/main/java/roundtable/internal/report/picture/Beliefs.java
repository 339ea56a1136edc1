package roundtable.internal.report.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import roundtable.Fraction;
import roundtable.Semantics;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Queries;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.Point;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/**
 * The probability that an agent gives to each value of a secret, at the start of a run and at a
 * later time. As for {@code leak}, the secret is evaluated at the later time in both.
 *
 * @param actual the label of the secret's value on this run
 */
public record Beliefs(String agent, String secret, int time, String actual, List<Row> rows) {
  public record Row(String label, Fraction before, Fraction after) {}

  private static final int MAX_VALUES = 256;

  /** With more values than this, neighbours with equal bars share a row. */
  private static final int UNMERGED = 12;

  public static Beliefs of(Session session, String who, String secret, Point point) {
    if (session.instance().semantics() == Semantics.OBSERVATIONAL) {
      throw new InputError(
          null,
          "An agent has no probabilities under the observational semantics.",
          "Use clock or perfect-recall.");
    }
    Agent agent = Subjects.agent(session, who);
    List<Term> parts = List.copyOf(Subjects.expressions(session, secret).values());
    int time = point.time();
    Span span = new Span(new Source("the secret", secret), 0, secret.length());
    parts.forEach(part -> session.vet(part, time, Node.TRUE));
    List<List<Object>> tuples =
        new Queries(session, time, span).values(parts, session.possible(time));
    if (tuples.size() > MAX_VALUES) {
      throw new InputError(
          span,
          "This has " + tuples.size() + " values, and a chart has room for " + MAX_VALUES + ".",
          "Ask about a part of it, or about a condition on it.");
    }
    List<Row> rows = new ArrayList<>();
    String actual = "";
    for (List<Object> tuple : tuples) {
      String label = tuple.stream().map(String::valueOf).collect(Collectors.joining(", "));
      Budget.task("weighing value " + (rows.size() + 1) + " of " + tuples.size());
      Node event = event(session, parts, tuple, time);
      actual = point.run().holds(event) ? label : actual;
      rows.add(
          new Row(
              label,
              session.runs().belief(agent, point.at(0), event),
              session.runs().belief(agent, point, event)));
    }
    return new Beliefs(
        agent.toString(), secret.strip().replaceAll("\\s+", " "), time, actual, rows);
  }

  private static Node event(Session session, List<Term> columns, List<Object> tuple, int time) {
    List<Node> equalities = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      Term column = columns.get(i);
      equalities.add(
          session
              .unrolling()
              .words()
              .is(session.unrolling().word(column, time), encode(column.sort(), tuple.get(i))));
    }
    return session.unrolling().circuit().and(equalities);
  }

  private static long encode(Sort sort, Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    return value instanceof Long number ? number : sort.symbols().indexOf(value.toString());
  }

  public Block.Picture picture() {
    String title = "What " + agent + " believes about " + secret;
    String before = "before, at time 0";
    String after = "after, at time " + time;
    List<String> labels = new ArrayList<>();
    Map<Integer, Fraction> earlier = new HashMap<>();
    Map<Integer, Fraction> later = new HashMap<>();
    for (int first = 0, last = 0; first < rows.size(); first = ++last) {
      while (rows.size() > UNMERGED
          && last + 1 < rows.size()
          && merge(rows.get(first), rows.get(last + 1))) {
        last++;
      }
      Row row = rows.get(first);
      earlier.put(labels.size(), row.before());
      later.put(labels.size(), row.after());
      labels.add(
          last > first
              ? "each of " + row.label() + " … " + rows.get(last).label()
              : (row.label().equals(actual) ? "(this run) " : "") + row.label());
    }
    Chart chart =
        new Chart(
            title,
            secret,
            labels,
            List.of(new Chart.Series(before, earlier), new Chart.Series(after, later)));
    List<List<Phrase>> table = new ArrayList<>();
    for (Row row : rows) {
      table.add(
          List.of(
              Phrase.of(row.label() + (row.label().equals(actual) ? " (this run)" : "")),
              Phrase.of(row.before().toString()),
              Phrase.of(row.after().toString())));
    }
    return new Block.Picture(
        chart.probabilityBars(),
        "A bar chart. " + title + ", " + before + " and " + after + ".",
        List.of(
            new Block.Paragraph(Phrase.of(title + ".")),
            Block.Table.plain(List.of(secret, before, after), table)));
  }

  private boolean merge(Row first, Row next) {
    return first.before().equals(next.before())
        && first.after().equals(next.after())
        && !first.label().equals(actual)
        && !next.label().equals(actual);
  }
}
