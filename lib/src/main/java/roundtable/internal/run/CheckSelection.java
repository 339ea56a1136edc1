package roundtable.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.ir.Instance;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Spelling;

/**
 * A check that was asked for.
 *
 * @param name what its result is called
 * @param binding the one value of each binder to check, or null for all bindings
 */
public record CheckSelection(
    String name, Instance.Heading heading, @Nullable List<String> binding) {
  private static final Pattern SELECTOR = Pattern.compile("\\s*([^\\s()]+)\\s*(?:\\((.*)\\))?\\s*");

  /** Finds the declared check that a selector such as {@code spec3(1, n)} names. */
  public static CheckSelection named(ModelConfig config, Session session, String selector) {
    Map<String, Instance.Heading> checks = session.instance().checks();
    Matcher parts = SELECTOR.matcher(selector);
    String name = parts.matches() ? parts.group(1) : selector;
    Instance.Heading heading = checks.get(name);
    if (heading == null) {
      List<String> names = new ArrayList<>();
      config.claims().forEach(claim -> names.add(claim.name()));
      names.addAll(checks.keySet());
      String all =
          names.isEmpty() ? "It has no checks." : "It has " + String.join(", ", names) + ".";
      throw new InputError(
          null, "The model has no check " + name + ".", Spelling.hint(name, names, all));
    }
    if (!parts.matches() || parts.group(2) == null || parts.group(2).isBlank()) {
      return new CheckSelection(name, heading, null);
    }
    List<String> binding =
        Arrays.stream(parts.group(2).split(",", -1))
            .map(String::strip)
            .map(argument -> valueOf(session, argument))
            .toList();
    return new CheckSelection(name + "(" + String.join(",", binding) + ")", heading, binding);
  }

  /** A param's name stands for its value, so that one selector serves every size. */
  private static String valueOf(Session session, String argument) {
    Object param = session.instance().params().get(argument);
    return param == null ? argument : param.toString();
  }
}
