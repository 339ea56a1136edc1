package roundtable.internal.explain.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import roundtable.Fraction;
import roundtable.Semantics;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Queries;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.engine.Point;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.syntax.ast.PictureQuestion;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.parse.QuestionParser;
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

  private static final String EXAMPLE = "C[1] about payer where payer == 2";

  /** Answers a question of the form {@code AGENT about SECRET [at T] [where ψ]}. */
  public static Beliefs of(Session session, String question) {
    PictureQuestion ask = QuestionParser.picture(question, EXAMPLE);
    if (ask.about().isEmpty()) {
      throw new InputError(null, "Say what the belief is about.", "Write, for example: " + EXAMPLE);
    }
    return of(
        session,
        ask.agent(),
        ask.about(),
        PictureArguments.point(session, Parser.question(new Source("formula", ask.run()))));
  }

  public static Beliefs of(Session session, String who, String secret, Point point) {
    if (session.instance().semantics() == Semantics.OBSERVATIONAL) {
      throw new InputError(
          null,
          "An agent has no probabilities under the observational semantics.",
          "Use clock or perfect-recall.");
    }
    Agent agent = PictureArguments.agent(session, who);
    List<Term> parts = List.copyOf(PictureArguments.expressions(session, secret).values());
    int time = point.time();
    Span span = new Span(new Source("the secret", secret), 0, secret.length());
    parts.forEach(part -> session.errors().refuseIn(part, time, Node.TRUE));
    int last = session.horizon().lookahead(parts, time);
    List<Word> words = parts.stream().map(part -> session.unrolling().latest(part, time)).toList();
    List<List<Object>> tuples =
        new Queries(session, time, span).values(parts, words, session.runs().followed(0, last));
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
      Node event = event(session, parts, words, tuple);
      actual = point.run().holds(event) ? label : actual;
      rows.add(
          new Row(
              label,
              session.engine().belief(agent, point.at(0), event, last),
              session.engine().belief(agent, point, event, last)));
    }
    return new Beliefs(
        agent.toString(), secret.strip().replaceAll("\\s+", " "), time, actual, rows);
  }

  private static Node event(
      Session session, List<Term> columns, List<Word> words, List<Object> tuple) {
    List<Node> equalities = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      equalities.add(
          session
              .unrolling()
              .words()
              .is(words.get(i), encode(columns.get(i).sort(), tuple.get(i))));
    }
    return session.unrolling().circuit().and(equalities);
  }

  private static long encode(Sort sort, Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    return value instanceof Long number ? number : sort.symbols().indexOf(value.toString());
  }
}
