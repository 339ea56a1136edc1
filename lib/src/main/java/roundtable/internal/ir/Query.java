package roundtable.internal.ir;

import java.util.ArrayList;
import java.util.List;

/** A question with a value for an answer. */
public sealed interface Query {
  /** Every term that answering it evaluates, each under the guard that it has there. */
  List<Term> evaluated(Terms terms);

  record Values(List<String> headings, List<Term> columns, Term where) implements Query {
    @Override
    public List<Term> evaluated(Terms terms) {
      return guarded(where, columns, terms);
    }
  }

  record Probability(Term event, Term given) implements Query {
    @Override
    public List<Term> evaluated(Terms terms) {
      return guarded(given, List.of(event), terms);
    }
  }

  record Leak(Agent agent, List<Term> secret) implements Query {
    @Override
    public List<Term> evaluated(Terms terms) {
      return secret;
    }
  }

  private static List<Term> guarded(Term guard, List<Term> values, Terms terms) {
    List<Term> all = new ArrayList<>(List.of(guard));
    values.forEach(v -> all.add(terms.ite(guard, v, terms.constant(v.sort(), v.low()))));
    return all;
  }
}
