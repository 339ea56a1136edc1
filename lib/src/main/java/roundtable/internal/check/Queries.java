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
    query
        .evaluated(session.instance().terms())
        .forEach(term -> session.errors().refuseIn(term, time, Node.TRUE));
    if (query instanceof Query.Values values) {
      return values(values.columns(), among(values.where()));
    } else if (query instanceof Query.Probability probability) {
      Fraction answer =
          session
              .solver()
              .probability(unrolling.bit(probability.event(), time), among(probability.given()));
      if (answer == null) {
        throw new InputError(
            span, "No run satisfies the condition after given, so there is no such probability.");
      }
      return answer;
    }
    return leak((Query.Leak) query);
  }

  private Node among(Term condition) {
    return unrolling
        .circuit()
        .and(session.runs().judgedOn(condition, time), unrolling.bit(condition, time));
  }

  /** The distinct tuples on the given runs, sorted. */
  public List<List<Object>> values(List<Term> columns, Node runs) {
    List<Word> words = columns.stream().map(column -> unrolling.word(column, time)).toList();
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

  private double leak(Query.Leak leak) {
    if (session.instance().semantics() == Semantics.OBSERVATIONAL) {
      throw new Unsupported(
          span,
          "There is no leak under the observational semantics.",
          "Use clock or perfect-recall.");
    }
    List<Node> secret =
        leak.secret().stream().flatMap(term -> unrolling.digits(term, time).stream()).toList();
    double before = session.engine().uncertainty(leak.agent(), secret, 0);
    double after = session.engine().uncertainty(leak.agent(), secret, time);
    return Math.rint((before - after) * ROUNDING) / ROUNDING + 0.0;
  }
}
