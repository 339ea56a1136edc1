package roundtable.internal.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Restates terms so that all knowledge in them is knowledge after some announcements. */
public final class Announcements {
  private final Terms terms;
  private final Term.Announced made;
  private final Map<Term, Term> done = new HashMap<>();

  private Announcements(Terms terms, Term.Announced made) {
    this.terms = terms;
    this.made = made;
  }

  /** The result means something only at the points that the announcements leave. */
  public static Term after(Term.@Nullable Announced made, Term term, Terms terms) {
    return made == null ? term : new Announcements(terms, made).restate(term);
  }

  private Term restate(Term term) {
    if (!term.usesKnowledge() && !(term instanceof Term.Announced)) {
      return term;
    }
    Term result = done.get(term);
    if (result == null) {
      List<Term> arguments = new ArrayList<>(term.arguments());
      arguments.replaceAll(this::restate);
      if (term instanceof Term.Announced first && first.before() == null) {
        arguments.set(0, made);
      } else if (term instanceof Term.Modal modal && modal.announced() == null) {
        arguments.add(made);
      }
      result =
          term.op() == Op.OBSERVED
              ? terms.atStartOfTick(arguments.get(0))
              : terms.rebuild(term, arguments);
      done.put(term, result);
    }
    return result;
  }
}
