package roundtable.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import roundtable.Fraction;
import roundtable.Semantics;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.circuit.Words;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Query;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Answers queries at one time. */
public final class Queries {
  private static final int MAX_TUPLES = 100_000;

  /** Sums of logarithms that cancel in theory leave this much noise. */
  private static final double ROUNDING = 1e12;

  private final Session session;
  private final Unrolling unrolling;
  private final int time;
  private final Span span;

  public Queries(Session session, int time, Span span) {
    this.session = session;
    this.unrolling = session.unrolling();
    this.time = time;
    this.span = span;
  }

  /** A list of tuples, a Fraction, or a Double. */
  public Object answer(Query query) {
    List<Term> evaluated = query.evaluated(session.instance().terms());
    evaluated.forEach(term -> session.errors().refuseIn(term, time, Node.TRUE));
    int last = session.horizon().lookahead(evaluated, time);
    if (query instanceof Query.Values values) {
      List<Word> words = values.columns().stream().map(term -> unrolling.word(term, time)).toList();
      return values(values.columns(), words, among(values.where(), last));
    } else if (!session.someRun(session.runs().possible(time))) {
      throw new InputError(span, "No run lasts until time " + time + ", so this has no value.");
    } else if (query instanceof Query.Probability probability) {
      Fraction answer =
          session
              .solver()
              .probability(
                  unrolling.bit(probability.event(), time), among(probability.given(), last));
      if (answer == null) {
        throw new InputError(
            span, "No run satisfies the condition after given, so there is no such probability.");
      }
      return answer;
    }
    return leak((Query.Leak) query, last);
  }

  private Node among(Term condition, int last) {
    return unrolling
        .circuit()
        .and(session.runs().followed(time, last), unrolling.bit(condition, time));
  }

  /** The distinct tuples of the columns' words on the given runs, sorted. */
  public List<List<Object>> values(List<Term> columns, List<Word> words, Node runs) {
    List<List<Node>> digits = words.stream().map(unrolling.words()::digits).toList();
    TreeSet<long[]> tuples = new TreeSet<>(Arrays::compare);
    session
        .solver()
        .tuples(digits.stream().flatMap(List::stream).toList(), runs)
        .forEach(
            bits -> {
              long[] tuple = new long[words.size()];
              for (int i = 0, at = 0; i < tuple.length; at += digits.get(i++).size()) {
                tuple[i] = Words.decode(words.get(i), bits.subList(at, at + digits.get(i).size()));
              }
              tuples.add(tuple);
              if (tuples.size() > MAX_TUPLES) {
                throw new InputError(
                    span,
                    "This has more than 100,000 tuples.",
                    "Ask for fewer columns, or add a where.");
              }
            });
    List<List<Object>> decoded = new ArrayList<>();
    for (long[] tuple : tuples) {
      List<Object> row = new ArrayList<>();
      columns.forEach(column -> row.add(column.sort().decode(tuple[row.size()])));
      decoded.add(List.copyOf(row));
    }
    return List.copyOf(decoded);
  }

  private double leak(Query.Leak leak, int last) {
    if (session.instance().semantics() == Semantics.OBSERVATIONAL) {
      throw new Unsupported(
          span,
          "There is no leak under the observational semantics.",
          "Use clock or perfect-recall.");
    }
    List<Node> secret =
        leak.secret().stream()
            .flatMap(term -> unrolling.words().digits(unrolling.latest(term, time)).stream())
            .toList();
    double before = session.engine().uncertainty(leak.agent(), secret, 0, last);
    double after = session.engine().uncertainty(leak.agent(), secret, time, last);
    return Math.rint((before - after) * ROUNDING) / ROUNDING + 0.0;
  }
}
