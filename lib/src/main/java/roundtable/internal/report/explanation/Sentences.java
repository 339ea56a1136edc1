package roundtable.internal.report.explanation;

import java.util.List;
import roundtable.internal.ir.Agent;

/** Joins names into English. */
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
}
