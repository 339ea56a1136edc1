package roundtable.internal.frontend.smcdel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.frontend.ImportErrors;
import roundtable.internal.frontend.ImportScanner;
import roundtable.internal.frontend.ImportSizes;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/**
 * Formulas. There are two levels of infix operators, and both group to the left. {@code K}, {@code
 * Kw} and the quantifiers take all that follows them, and the other prefixes as little as they can.
 */
final class SmcdelFormulaParser {
  private static final Map<String, Operator> LOOSE =
      Map.of("->", Operator.IMPLIES, "→", Operator.IMPLIES, "iff", Operator.IFF);
  private static final Map<String, Operator> TIGHT =
      Map.of("&", Operator.AND, "∧", Operator.AND, "|", Operator.OR, "∨", Operator.OR);
  private static final Map<String, Operator> LISTS =
      Map.of("AND", Operator.AND, "OR", Operator.OR, "XOR", Operator.XOR);
  private static final Set<String> NEGATIONS = Set.of("~", "¬", "not", "Not");
  private static final Set<String> OF_GROUPS = Set.of("comknow", "distknow");

  private final ImportScanner in;
  private final Set<Long> atoms;
  private final Set<String> agents;
  private final List<Span> regrouped = new ArrayList<>();
  private boolean inLaw;

  /** How many operators of knowledge, and announcements, have been read. */
  private int modals;

  /** The sets are filled as the file declares things. */
  SmcdelFormulaParser(ImportScanner in, Set<Long> atoms, Set<String> agents) {
    this.in = in;
    this.atoms = atoms;
    this.agents = agents;
  }

  SmcdelFormula law() {
    inLaw = true;
    SmcdelFormula law = whole();
    inLaw = false;
    return law;
  }

  SmcdelFormula whole() {
    regrouped.clear();
    return in.whole(this::formula);
  }

  /** The chains in the last whole formula that a reader may well group in another way. */
  List<Span> regrouped() {
    return List.copyOf(regrouped);
  }

  private SmcdelFormula formula() {
    return chain(LOOSE, () -> chain(TIGHT, this::prefixed));
  }

  private SmcdelFormula chain(Map<String, Operator> level, Supplier<SmcdelFormula> operand) {
    Span start = in.here();
    SmcdelFormula first = operand.get();
    if (!level.containsKey(in.peek(0))) {
      return first;
    }
    List<SmcdelFormula> operands = new ArrayList<>(List.of(first));
    List<Operator> operators = new ArrayList<>();
    while (level.containsKey(in.peek(0))) {
      operators.add(level.get(in.operator()));
      operands.add(operand.get());
    }
    if (operators.size() > 1
        && (operators.contains(Operator.IMPLIES) || operators.stream().distinct().count() > 1)) {
      regrouped.add(in.from(start));
    }
    return new SmcdelFormula.Chain(in.from(start), operands, operators);
  }

  private SmcdelFormula prefixed() {
    Budget.charge(ImportSizes.EXPRESSION);
    Span start = in.here();
    if (in.kind(0) == ImportScanner.Kind.NUMBER) {
      return new SmcdelFormula.Atom(start, atom());
    } else if (in.at("Top") || in.at("Bot")) {
      return new SmcdelFormula.Truth(start, in.next().equals("Top"));
    }
    return in.nested(() -> compound(start));
  }

  private SmcdelFormula compound(Span start) {
    String word = in.peek(0);
    if (NEGATIONS.contains(word)) {
      in.next();
      SmcdelFormula operand = prefixed();
      return new SmcdelFormula.Not(in.from(start), operand);
    } else if (LISTS.containsKey(word) || word.equals("ONEOF")) {
      in.next();
      List<SmcdelFormula> operands = list();
      Operator operator = LISTS.get(word);
      return operator == null
          ? new SmcdelFormula.OneOf(in.from(start), operands)
          : joined(in.from(start), operands, operator);
    } else if (word.equals("Forall") || word.equals("ForAll") || word.equals("Exists")) {
      in.next();
      List<Long> bound = atoms();
      int before = modals;
      SmcdelFormula body = formula();
      return new SmcdelFormula.Quantified(
          in.from(start), !word.equals("Exists"), bound, body, modals > before);
    } else if (word.equals("K") || word.equals("Kw")) {
      noteModal();
      in.next();
      List<String> agent = List.of(agent());
      SmcdelFormula fact = formula();
      return new SmcdelFormula.Knows(in.from(start), false, agent, word.equals("Kw"), fact);
    } else if (word.equals("[") || word.equals("<")) {
      return announced(start);
    } else if (atGroup() || (in.kind(0) == ImportScanner.Kind.NAME && !atSection())) {
      return knowledge(start);
    } else if (in.accept("(")) {
      SmcdelFormula inner = formula();
      expectAfterFormula(")");
      return inner;
    }
    throw in.expected("a formula", in.at("!") ? "Write ~ for \"not\"." : operatorHint());
  }

  private boolean atSection() {
    return in.isKeyword(0) || in.peek(1).equals("?");
  }

  private static SmcdelFormula joined(Span span, List<SmcdelFormula> operands, Operator operator) {
    return operands.size() == 1
        ? operands.get(0)
        : new SmcdelFormula.Chain(
            span, operands, Collections.nCopies(operands.size() - 1, operator));
  }

  private List<SmcdelFormula> list() {
    in.expect("(");
    List<SmcdelFormula> operands = new ArrayList<>(List.of(formula()));
    while (in.accept(",")) {
      operands.add(formula());
    }
    expectAfterFormula(")");
    return operands;
  }

  /** Whether names in parentheses stand here. */
  private boolean atGroup() {
    int ahead = 1;
    while (in.kind(ahead) == ImportScanner.Kind.NAME && in.peek(ahead + 1).equals(",")) {
      ahead += 2;
    }
    return in.at("(") && in.peek(ahead + 1).equals(")") && OF_GROUPS.contains(in.peek(ahead + 2));
  }

  private SmcdelFormula knowledge(Span start) {
    if (!in.at("(")
        && !agents.contains(in.peek(0))
        && !in.peek(1).matches(",|knows|comknow|distknow")) {
      throw in.expected("a formula", "An atom is a number, and the constants are Top and Bot.");
    }
    noteModal();
    boolean bracketed = in.accept("(");
    List<String> group = group();
    if (bracketed) {
      in.expect(")");
    }
    boolean alone = group.size() == 1 && in.at("knows");
    if (!alone && !OF_GROUPS.contains(in.peek(0))) {
      throw in.expected((group.size() == 1 ? "knows, " : "") + "comknow or distknow", null);
    }
    boolean common = in.next().equals("comknow");
    if (!in.at("that") && !in.at("whether")) {
      throw in.expected("that or whether", null);
    }
    boolean whether = in.next().equals("whether");
    List<SmcdelFormula> facts =
        alone && whether && in.at("(") && !atGroup() ? list() : List.of(prefixed());
    Span span = in.from(start);
    return joined(
        span,
        facts.stream()
            .<SmcdelFormula>map(fact -> new SmcdelFormula.Knows(span, common, group, whether, fact))
            .toList(),
        Operator.AND);
  }

  /** A chain of announcements is read in a loop, so it does not count as nesting. */
  private SmcdelFormula announced(Span start) {
    List<SmcdelFormula.Update> updates = new ArrayList<>();
    while (in.at("[") || in.at("<")) {
      noteModal();
      Span opening = in.here();
      boolean box = in.operator().equals("[");
      List<String> audience = in.kind(0) == ImportScanner.Kind.NAME ? group() : null;
      boolean whether = in.accept("?");
      if (!in.accept("!")) {
        throw in.expected("'!'", "An announcement is [! f], [?! f], [a,b ! f] or [a,b ?! f].");
      }
      SmcdelFormula said = formula();
      expectAfterFormula(box ? "]" : ">");
      updates.add(new SmcdelFormula.Update(in.from(opening), box, whether, audience, said));
    }
    SmcdelFormula body = prefixed();
    return new SmcdelFormula.Announced(in.from(start), updates, body);
  }

  private void noteModal() {
    if (inLaw) {
      throw new InputError(
          in.here(),
          "The law cannot speak of knowledge or announcements, since it says which states there are.",
          "Announce this in the query, as in [! f] g.");
    }
    modals++;
  }

  void expectAfterFormula(String spelling) {
    if (!in.accept(spelling)) {
      throw in.expected("'" + spelling + "'", operatorHint());
    }
  }

  /** What may have been meant by a token that cannot follow a formula. */
  @Nullable String operatorHint() {
    return switch (in.peek(0)) {
      case "<->", "↔", "=" -> "The operators of SMCDEL are ~, &, |, -> and iff.";
      case "&", "|" -> "The operators are a single & and a single |.";
      case "^", "⊕" -> "Write XOR(f, g).";
      case "/", "#" -> "A comment starts with --.";
      default ->
          in.kind(0) == ImportScanner.Kind.NUMBER ? "Is a comma or an operator missing?" : null;
    };
  }

  private List<String> group() {
    List<String> group = new ArrayList<>();
    do {
      group.add(agent());
    } while (in.accept(","));
    return group.stream().distinct().toList();
  }

  private String agent() {
    Expr.Name name = in.name("an agent");
    Budget.charge(ImportSizes.EXPRESSION);
    if (!agents.contains(name.name())) {
      throw ImportErrors.unknown(
          name, "The agent " + name.name() + " has no line under OBS.", agents);
    }
    return name.name();
  }

  /** One or more atoms, each of them once. */
  List<Long> atoms() {
    List<Long> list = new ArrayList<>();
    do {
      Budget.charge(ImportSizes.EXPRESSION);
      list.add(atom());
    } while (in.accept(","));
    return list.stream().distinct().toList();
  }

  private long atom() {
    Span span = in.here();
    long atom = number();
    if (!atoms.contains(atom)) {
      throw new InputError(span, "The atom " + atom + " is not listed under VARS.");
    }
    return atom;
  }

  long number() {
    if (in.kind(0) != ImportScanner.Kind.NUMBER) {
      throw in.expected("an atom", "An atom is a number, such as 1.");
    }
    return in.integer();
  }
}
