package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.List;
import roundtable.internal.ir.Agent;
import roundtable.internal.report.document.Phrase;

/** Joins clauses and names into English. */
public final class Sentences {
  private static final int LISTED = 6;

  private Sentences() {}

  /** "a, b and c", with the middle of a long list left out. */
  public static String names(List<?> things) {
    List<String> names = things.stream().map(Object::toString).toList();
    int last = names.size() - 1;
    if (last <= 0) {
      return String.join("", names);
    }
    return last >= LISTED
        ? String.join(", ", names.subList(0, 3))
            + ", …, "
            + names.get(last)
            + " ("
            + names.size()
            + " in all)"
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  /** The group as a subject, with the verb that agrees. */
  static String verb(List<Agent> group, String singular, String plural) {
    return names(group) + (group.size() == 1 ? " " + singular : " together " + plural);
  }

  static Phrase of(List<Reason> reasons) {
    Phrase sentence = Phrase.EMPTY;
    List<String> said = new ArrayList<>();
    String joint = "";
    for (int i = 0; i < reasons.size(); i++) {
      Reason reason = reasons.get(i);
      if (reason instanceof Reason.But) {
        // Of several contrasts, the last is the one that the sentence turns on.
        boolean last =
            reasons.subList(i + 1, reasons.size()).stream().noneMatch(Reason.But.class::isInstance);
        joint = last ? ", but " : joint;
      } else if (!reason.clause().isEmpty() && !said.contains(reason.clause().toString())) {
        said.add(reason.clause().toString());
        sentence = sentence.text(joint).add(reason.clause());
        joint = " and ";
      }
    }
    return sentence;
  }
}
