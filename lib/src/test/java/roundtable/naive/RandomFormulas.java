package roundtable.naive;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import roundtable.naive.Sketch.Sort;
import roundtable.naive.Sketch.Term;

/**
 * Writes well-typed expressions for one place in a model.
 *
 * @param terms what may be read there
 * @param indices the binders in scope, each within 1..n
 */
record RandomFormulas(Sketch sketch, List<Term> terms, List<String> indices, Set<May> may) {
  /** What may be used, beyond the terms. */
  enum May {
    PAST,
    FUTURE,
    TIME,
    LABELS,
    KNOW,
    /** The agent's own knowledge, in its program. */
    KNOW_ITSELF,
    BRANCH,
    ERR,
    /** Not even inside knowledge is there a past, as after an announcement. */
    NO_PAST
  }

  RandomFormulas(Sketch sketch, List<Term> terms, List<String> indices) {
    this(sketch, terms, indices, Set.of());
  }

  RandomFormulas allow(boolean allowed, May... features) {
    Set<May> changed = EnumSet.noneOf(May.class);
    changed.addAll(may);
    changed.removeAll(List.of(features));
    changed.addAll(allowed ? List.of(features) : List.of());
    return new RandomFormulas(sketch, terms, indices, changed);
  }

  RandomFormulas plain() {
    return new RandomFormulas(sketch, terms, indices);
  }

  /** The same few names come back in every scope, so that a def which captured would show. */
  String nextIndex() {
    return indices.size() < 3
        ? "ijk".substring(indices.size(), indices.size() + 1)
        : "i" + indices.size();
  }

  RandomFormulas bind() {
    return new RandomFormulas(sketch, terms, Sketch.join(indices, List.of(nextIndex())), may);
  }

  private boolean can(May feature, int chance) {
    return may.contains(feature) && sketch.percent(chance);
  }

  String constantIndex() {
    if (indices.isEmpty() || sketch.percent(15)) {
      return String.valueOf(sketch.between(1, sketch.n));
    }
    String index = sketch.percent(70) ? indices.get(indices.size() - 1) : sketch.pick(indices);
    return sketch.percent(12) ? index + " % n + 1" : index;
  }

  /** Fills in a term's index, sometimes with one that depends on the state. */
  Term place(Term term) {
    Term variable =
        term.text().contains("#") && sketch.percent(may.contains(May.ERR) ? 40 : 10)
            ? variable()
            : null;
    if (variable == null) {
      return term.at(constantIndex());
    }
    return term.at(can(May.ERR, 50) ? variable.text() : variable.text() + " % n + 1");
  }

  Term term() {
    return sketch.pick(terms).at(constantIndex());
  }

  /** An integer that depends on the state, or null. */
  private Term variable() {
    List<Term> integers = terms.stream().filter(term -> term.sort().isInteger()).toList();
    return integers.isEmpty() ? null : sketch.pick(integers).at(constantIndex());
  }

  String literal(Sort sort) {
    if (sort.isInteger()) {
      return "(" + sketch.between(sort.low(), sort.high()) + ")";
    }
    return sort.equals(Sort.BOOL)
        ? sketch.oneOf("false", "true")
        : sketch.oneOf("red", "green", "blue");
  }

  /** A value of the type, unless errors are allowed. */
  String value(Sort sort, int depth) {
    if (sort.equals(Sort.BOOL)) {
      return bool(depth);
    }
    List<Term> same = terms.stream().filter(term -> term.sort().equals(sort)).toList();
    if (sort.isInteger() && !same.isEmpty() && can(May.ERR, 40)) {
      return "(" + place(sketch.pick(same)).text() + sketch.oneOf(" + 1)", " - 1)", " * 2)");
    }
    if (depth > 0 && sort.isInteger() && sketch.percent(60)) {
      return sketch.percent(65)
          ? "("
              + integer(depth)
              + " % "
              + (sort.high() - sort.low() + 1)
              + " + ("
              + sort.low()
              + "))"
          : "max(" + sort.low() + ", min(" + integer(depth) + ", " + sort.high() + "))";
    }
    if (depth > 0 && sketch.percent(70)) {
      return "(" + bool(depth - 1) + " ? " + value(sort, depth - 1) + " : " + value(sort, 0) + ")";
    }
    return same.isEmpty() || sketch.percent(40) ? literal(sort) : place(sketch.pick(same)).text();
  }

  String integer(int depth) {
    Term variable = variable();
    if (depth == 0) {
      if (variable != null && sketch.percent(75)) {
        return variable.text();
      }
      return can(May.TIME, 25)
          ? "time"
          : sketch.percent(50) ? "(" + constantIndex() + ")" : literal(Sort.range(-2, 3));
    }
    if (!sketch.errors && can(May.FUTURE, 10)) {
      return "X(" + integer(depth - 1) + ")";
    }
    String first = integer(depth - 1);
    String divides = sketch.oneOf(" div ", " % ");
    return switch (sketch.between(0, 9)) {
      case 0, 1, 2 -> "(" + first + sketch.oneOf(" + ", " - ", " * ") + integer(0) + ")";
      case 3 -> "(" + first + divides + sketch.oneOf("2", "3", "-2", "-3") + ")";
      case 4, 5 -> {
        if (variable == null) {
          yield "(-" + first + ")";
        }
        String quotient = "(" + first + divides + variable.text() + ")";
        yield can(May.ERR, 60) ? quotient : "(" + variable.text() + " != 0 ? " + quotient + " : 1)";
      }
      case 6 ->
          sketch.percent(20) && variable != null
              ? "pow(" + variable.text() + ", " + variable().text() + " % 3)"
              : sketch.oneOf("min(", "max(") + first + ", " + integer(0) + ")";
      case 7 -> "(" + bool(depth - 1) + " ? " + first + " : " + integer(0) + ")";
      case 8 -> "sum(" + binders() + ": " + bind().integer(0) + ")";
      default -> "count(" + binders() + ": " + bind().bool(depth - 1) + ")";
    };
  }

  private String binders() {
    String heading = nextIndex() + " in 1..n";
    if (sketch.percent(25)) {
      return heading + " where " + nextIndex() + " != " + constantIndex();
    }
    return heading + sketch.maybe(10, () -> " where " + bind().atom());
  }

  String atom() {
    if (!sketch.labels.isEmpty() && can(May.LABELS, 20)) {
      return sketch.pick(sketch.labels).replace("#", constantIndex());
    }
    if (terms.isEmpty()) {
      return literal(Sort.BOOL);
    }
    Term term = place(sketch.pick(terms));
    Sort sort = term.sort();
    if (sort.equals(Sort.BOOL)) {
      return sketch.percent(30) ? "(!" + term.text() + ")" : term.text();
    }
    String test =
        switch (sketch.between(sort.isInteger() ? 0 : 3, 7)) {
          case 0, 1 -> sketch.oneOf(" < ", " <= ", " > ", " >= ") + literal(sort);
          case 2 -> " in " + literal(sort) + ".." + sort.high();
          case 3 -> " in {" + literal(sort) + ", " + literal(sort) + "}";
          default -> {
            String other = plain().value(sort, 0);
            yield sketch.oneOf(" == ", " == ", " != ")
                + (other.equals(term.text()) ? literal(sort) : other);
          }
        };
    return "(" + term.text() + test + ")";
  }

  String bool(int depth) {
    if (depth == 0) {
      return atom();
    }
    if (can(May.KNOW_ITSELF, 30) || can(May.KNOW, 25) || can(May.BRANCH, 30)) {
      return modal(depth);
    }
    if (can(May.PAST, 10)) {
      return sketch.oneOf("prev(", "prev(", "initially(") + bool(depth - 1) + ")";
    }
    if (can(May.FUTURE, 15)) {
      return future(depth);
    }
    if (sketch.percent(8)) {
      return sketch.percent(50) ? fixing(inner -> inner.bool(depth - 1)) : arrayTest();
    }
    return switch (sketch.between(0, 13)) {
      case 0, 1 -> atom();
      case 2 -> "(!" + bool(depth - 1) + ")";
      case 3, 4 ->
          "(" + integer(depth) + sketch.oneOf(" == ", " < ", " >= ", " != ") + integer(0) + ")";
      case 5 ->
          sketch.oneOf("forall(", "exists(", "parity(")
              + binders()
              + ": "
              + bind().bool(depth - 1)
              + ")";
      case 6 -> "(" + atom() + " ? " + bool(depth - 1) + " : " + atom() + ")";
      case 7 -> guardedIndex();
      case 8 ->
          sketch.connectives.isEmpty()
              ? atom()
              : sketch.pick(sketch.connectives) + "(" + bool(depth - 1) + ", " + atom() + ")";
      default ->
          "("
              + bool(depth - 1)
              + sketch.oneOf(" && ", " || ", " && ", " || ", " ^ ", " -> ", " <-> ", " == ")
              + bool(sketch.between(0, depth - 1))
              + ")";
    };
  }

  /** A {@code let} whose name the body can read, as an index or as a value. */
  private String fixing(Function<RandomFormulas, String> body) {
    Term variable = variable();
    String index = variable == null ? "(" + atom() + " ? 1 : n)" : variable.text() + " % n + 1";
    return "let(" + nextIndex() + " = " + index + ": " + body.apply(bind()) + ")";
  }

  /** An array of n values of the type. All of them are evaluated, so none can go wrong. */
  String array(Sort sort) {
    RandomFormulas safe = allow(false, May.ERR);
    List<Term> whole =
        terms.stream().filter(term -> term.isArray() && term.sort().equals(sort)).toList();
    return switch (sketch.between(whole.isEmpty() ? 3 : 0, 6)) {
      case 0, 1 -> sketch.pick(whole).array();
      case 2 ->
          can(May.PAST, 70)
              ? "prev(" + sketch.pick(whole).array() + ")"
              : "(" + safe.atom() + " ? " + sketch.pick(whole).array() + " : " + array(sort) + ")";
      case 3, 4 ->
          "[" + nextIndex() + " in 1..n: " + safe.bind().value(sort, sketch.between(0, 1)) + "]";
      default ->
          Stream.generate(() -> safe.value(sort, 0))
              .limit(sketch.n)
              .collect(Collectors.joining(", ", "[", "]"));
    };
  }

  private String arrayTest() {
    Sort sort = terms.isEmpty() ? Sort.BOOL : sketch.pick(terms).sort();
    return sketch.percent(70)
        ? "(" + array(sort) + sketch.oneOf(" == ", " != ") + array(sort) + ")"
        : "("
            + place(new Term("(" + array(sort) + ")[#]", sort)).text()
            + " == "
            + literal(sort)
            + ")";
  }

  private String guardedIndex() {
    Term variable = variable();
    List<Term> arrays =
        terms.stream().filter(t -> t.text().contains("#") && t.sort().equals(Sort.BOOL)).toList();
    if (variable == null || arrays.isEmpty()) {
      return atom();
    }
    String element = sketch.pick(arrays).at(variable.text()).text();
    return "(" + variable.text() + " in 1..n" + sketch.oneOf(" && ", " -> ") + element + ")";
  }

  String future(int depth) {
    // An error after end counts only if a check looks there, which a guard would leave unclear.
    String operator =
        sketch.errors
            ? sketch.oneOf("G(", "F(", "U(")
            : sketch.oneOf("G(", "F(", "U(", "X(", "X(", "X(2, ");
    return operator + (operator.equals("U(") ? bool(depth - 1) + ", " : "") + bool(depth - 1) + ")";
  }

  String agent() {
    return sketch.pick(sketch.agents).replace("#", constantIndex());
  }

  /** A group whose members depend on the state. */
  private String varyingGroup() {
    RandomFormulas safe = allow(false, May.ERR, May.FUTURE, May.KNOW_ITSELF, May.BRANCH);
    if (sketch.agents.contains("C[#]") && sketch.percent(70)) {
      return sketch.percent(85)
          ? "{"
              + nextIndex()
              + " in 1..n where "
              + safe.bind().bool(sketch.between(0, 1))
              + ": C["
              + nextIndex()
              + "]}"
          : "{C[" + safe.atom() + " ? 1 : n], " + plainAgent() + "}";
    }
    Supplier<String> member =
        () ->
            sketch.percent(80)
                ? "{g in 1..1 where " + safe.bool(sketch.between(0, 1)) + ": " + plainAgent() + "}"
                : plainAgent();
    return "{"
        + member.get()
        + ", "
        + member.get()
        + sketch.maybe(30, () -> ", " + member.get())
        + "}";
  }

  /** Knowledge after one to three announcements. Only the first may look back. */
  private String announced(int depth) {
    RandomFormulas first = allow(false, May.ERR, May.FUTURE, May.BRANCH);
    RandomFormulas rest = first.allow(false, May.PAST).allow(true, May.NO_PAST);
    boolean synchronous = sketch.views != Views.OBSERVATIONAL;
    first = synchronous ? first : rest.allow(false, May.TIME);
    rest = synchronous ? rest : first;
    StringBuilder text = new StringBuilder("(");
    for (int count = sketch.between(1, 3); count > 0; count--) {
      RandomFormulas formulas = text.length() == 1 ? first : rest;
      String said =
          sketch.percent(35)
              ? sketch.oneOf("", "!") + formulas.modal(1)
              : formulas.atom() + sketch.maybe(60, () -> " || " + formulas.bool(1));
      text.append(
          switch (sketch.between(0, 5)) {
            case 0, 1 -> "[!" + said + "] ";
            case 2, 3 -> "<!" + said + "> ";
            default ->
                "[?"
                    + (sketch.percent(40)
                        ? said
                        : sketch.percent(30) ? formulas.array(term().sort()) : term().text())
                    + sketch.maybe(60, () -> " to " + audience())
                    + "] ";
          });
    }
    return text + sketch.oneOf("", "!") + rest.modal(Math.max(1, depth - 1)) + ")";
  }

  /** Who is shown something: one agent, or a constant group. */
  String audience() {
    return sketch.percent(60) ? "{" + agent() + "}" : group();
  }

  private String group() {
    if (sketch.agents.contains("C[#]") && sketch.percent(35)) {
      return sketch.percent(60) ? "C" : "{g in 1..n where g != " + constantIndex() + ": C[g]}";
    }
    String first = agent();
    String second = plainAgent();
    for (int tries = 0; tries < 3 && second.equals(first); tries++) {
      second = plainAgent();
    }
    return "{" + first + ", " + second + sketch.maybe(15, () -> ", " + plainAgent()) + "}";
  }

  private String plainAgent() {
    return new RandomFormulas(sketch, terms, List.of()).agent();
  }

  /** A formula of knowledge, probability or branching time. */
  String modal(int depth) {
    if (sketch.percent(6) && !terms.isEmpty()) {
      return allow(false, May.ERR).fixing(inner -> inner.modal(depth));
    }
    if (!terms.isEmpty() && sketch.percent(may.contains(May.NO_PAST) ? 3 : 14)) {
      return announced(depth);
    }
    boolean synchronous = sketch.views != Views.OBSERVATIONAL;
    boolean own = may.contains(May.KNOW_ITSELF);
    RandomFormulas inside =
        new RandomFormulas(sketch, sketch.terms, indices, may)
            .allow(false, May.KNOW_ITSELF, May.ERR)
            .allow(true, May.KNOW)
            .allow(synchronous && !may.contains(May.NO_PAST), May.PAST);
    inside = synchronous ? inside : inside.allow(false, May.FUTURE, May.TIME);
    String about =
        depth > 1 && sketch.percent(40)
            ? sketch.oneOf("", "!") + inside.modal(depth - 1)
            : inside.bool(sketch.between(0, depth - 1));
    if (can(May.BRANCH, 55)) {
      String operator = sketch.oneOf("AX", "EX", "AG", "EG", "AF", "EF", "AU", "EU");
      return operator
          + "("
          + (operator.endsWith("U") ? inside.bool(depth - 1) + ", " : "")
          + about
          + ")";
    }
    String who = own ? "" : agent() + ", ";
    if (sketch.probabilities && synchronous && sketch.percent(25)) {
      if (sketch.blocks && may.contains(May.FUTURE)) {
        // How far it looks must not hang on which of its parts are evaluated.
        about =
            sketch.oneOf("X(", "(", "G(") + inside.allow(false, May.FUTURE).bool(depth - 1) + ")";
      }
      return "(Pr("
          + who
          + about
          + ")"
          + sketch.oneOf(" < ", " <= ", " == ", " >= ", " > ")
          + sketch.probability()
          + ")";
    }
    return switch (sketch.between(0, own ? 5 : 9)) {
      case 0 ->
          "KW("
              + who
              + (sketch.percent(20) ? inside.array(inside.term().sort()) : inside.term().text())
              + (sketch.percent(20) ? ", " + inside.term().text() : "")
              + ")";
      case 1 -> "KW(" + who + (sketch.percent(70) ? about : inside.integer(1)) + ")";
      case 2, 3, 4, 5 -> sketch.oneOf("K(", "K(", "K(", "M(") + who + about + ")";
      case 6 -> sketch.oneOf("EK(", "CK(", "CK(") + inside.varyingGroup() + ", " + about + ")";
      default -> sketch.oneOf("EK(", "CK(", "DK(") + group() + ", " + about + ")";
    };
  }
}
