package roundtable.builder;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import roundtable.internal.syntax.parse.Parser;

/**
 * The names of one scope. A term refers to a declaration by its name, so it keeps its meaning only
 * while no name hides another.
 */
final class Names {
  /** Fixed at release 1.0.0, since a program written for it may use any later word as a name. */
  private static final Set<String> BUILT_IN =
      Set.of(
          "K",
          "KW",
          "EK",
          "CK",
          "DK",
          "Pr",
          "X",
          "G",
          "F",
          "U",
          "prev",
          "initially",
          "AX",
          "EX",
          "AG",
          "EG",
          "AF",
          "EF",
          "AU",
          "EU",
          "min",
          "max",
          "time",
          "end",
          "any",
          "chance",
          "values",
          "leak",
          "bool",
          "forall",
          "exists",
          "count",
          "parity",
          "sum");

  private static final Pattern BETWEEN_NAMES = Pattern.compile("[\\p{Punct}\\s&&[^_]]+");
  private static final AtomicLong PLACEHOLDERS = new AtomicLong();

  private final Set<String> own = new HashSet<>();
  private final Set<String> shared;
  private final Set<String> all;

  /** The top level of a model. */
  Names() {
    shared = own;
    all = new HashSet<>();
  }

  /** An agent's scope. Two agents may use one name. */
  Names(Names model) {
    shared = model.shared;
    all = model.all;
  }

  static String valid(String name) {
    if (!Parser.isName(name)) {
      throw new IllegalArgumentException(
          "'"
              + name
              + "' is not a name. A name has letters, digits and _, starts with no digit, and is not true, false or not.");
    }
    return name;
  }

  String declare(String name) {
    if (BUILT_IN.contains(valid(name))) {
      throw new IllegalArgumentException("'" + name + "' would hide the built-in of that name.");
    }
    if (own == shared ? all.contains(name) : own.contains(name) || shared.contains(name)) {
      throw new IllegalArgumentException("'" + name + "' is declared already.");
    }
    own.add(name);
    all.add(name);
    return name;
  }

  /** Stands for a binder until the text in its scope is known. */
  static String placeholder() {
    return "$" + PLACEHOLDERS.incrementAndGet() + "$";
  }

  /**
   * The wanted name for a binder, with a number if the text of its scope uses that name already.
   */
  static String unusedIn(String scope, String wanted) {
    Set<String> used = new HashSet<>(Arrays.asList(BETWEEN_NAMES.split(scope, -1)));
    String name = wanted;
    for (int suffix = 2; used.contains(name); suffix++) {
      name = wanted + suffix;
    }
    return name;
  }

  static String finished(String text) {
    int stray = text.indexOf('$');
    if (stray >= 0) {
      String line = text.substring(text.lastIndexOf('\n', stray) + 1, text.indexOf('\n', stray));
      throw new IllegalStateException(
          "A binder is used outside the function it was given to, in: "
              + line.strip().replaceAll("\\$\\d+\\$", "?"));
    }
    return text;
  }
}
