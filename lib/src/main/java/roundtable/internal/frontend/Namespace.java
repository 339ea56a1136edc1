package roundtable.internal.frontend;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.budget.Budget;

/**
 * Our language has one space of top-level names where others have several. A name keeps its
 * spelling unless that is taken, and then gains underscores at its end.
 */
public final class Namespace {
  /**
   * The names that translations use, which a user's name would hide. This list is fixed and does
   * not derive from the built-ins: questions about imported models rely on which names are
   * respelled.
   */
  private static final List<String> NEEDED =
      List.of(
          "true", "false", "not", "bool", "any", "min", "max", "K", "EK", "CK", "DK", "X", "G", "F",
          "U", "AX", "EX", "AG", "EG", "AF", "EF", "AU", "EU");

  private final Set<String> taken = new HashSet<>(NEEDED);
  private final Map<List<String>, String> given = new HashMap<>();
  private final Set<String> values = new HashSet<>();

  /** The spelling in the translation of the file's name of this kind. It is chosen on first use. */
  public String of(String kind, String name) {
    return given.computeIfAbsent(List.of(kind, name), key -> fresh(name));
  }

  public String agent(String name) {
    return of("agent", name);
  }

  public String value(String name) {
    String value = of("value", name);
    values.add(value);
    return value;
  }

  /** Whether a name of the translation is that of an enumeration's value. */
  boolean isValue(String translated) {
    return values.contains(translated);
  }

  public String fresh(String wanted) {
    return unlike(wanted, taken);
  }

  /** Appends underscores until the name is not taken, and then takes it. */
  public static String unlike(String wanted, Set<String> taken) {
    StringBuilder name = new StringBuilder(wanted);
    Budget.charge(ImportSizes.NAME + wanted.length());
    while (!taken.add(name.toString())) {
      Budget.charge(1);
      name.append('_');
    }
    return name.toString();
  }
}
