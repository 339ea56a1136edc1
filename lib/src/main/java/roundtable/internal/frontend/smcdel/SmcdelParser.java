package roundtable.internal.frontend.smcdel;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.budget.Budget;
import roundtable.internal.frontend.ImportScanner;
import roundtable.internal.frontend.ImportSizes;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;
import roundtable.internal.syntax.text.Spelling;

/** The sections of a file. */
final class SmcdelParser {
  private static final List<String> QUERIES = List.of("VALID", "WHERE", "TRUE");
  private static final ImportScanner.Lexicon LEXICON =
      new ImportScanner.Lexicon(
          "SMCDEL",
          List.of("<->", "->"),
          Set.of(
              "VARS", "LAW", "OBS", "Top", "Bot", "AND", "OR", "XOR", "ONEOF", "not", "Not", "iff",
              "K", "Kw", "Forall", "ForAll", "Exists"),
          false);

  private final ImportScanner in;
  private final Map<Long, Span> atoms = new LinkedHashMap<>();
  private final Map<String, SmcdelFile.Observer> agents = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final SmcdelFormulaParser formulas;

  SmcdelParser(Source source) {
    this.in = new ImportScanner(source, LEXICON);
    this.formulas = new SmcdelFormulaParser(in, atoms.keySet(), agents.keySet());
  }

  SmcdelFile file() {
    in.expect("VARS");
    do {
      Span span = in.here();
      long atom = formulas.number();
      Budget.charge(ImportSizes.NAME);
      if (atoms.putIfAbsent(atom, span) != null) {
        warn(
            span, "The atom " + atom + " is listed twice. It counts once here, but not in SMCDEL.");
      }
    } while (in.accept(","));
    in.expect("LAW");
    SmcdelFormula law = formulas.law();
    List<Span> lawRegrouped = formulas.regrouped();
    formulas.expectAfterFormula("OBS");
    while (in.kind(0) == ImportScanner.Kind.NAME
        && !in.peek(1).equals("?")
        && !in.peek(1).equals("!")) {
      observer();
    }
    List<SmcdelFile.Query> queries = new ArrayList<>();
    while (!in.atEnd()) {
      queries.add(query());
    }
    return new SmcdelFile(atoms, law, lawRegrouped, agents, queries, warnings);
  }

  private void warn(Span span, String message) {
    // Finding a line takes as long as reading the text before it.
    if (warnings.size() < 10) {
      warnings.add(ImportedModel.at(span, message));
    }
  }

  private void observer() {
    Span start = in.here();
    String name = in.newName("an agent's name").name();
    if (QUERIES.contains(name) && !in.at(":")) {
      throw in.expected("'?'", "A query starts with VALID?, WHERE? or TRUE?.");
    } else if (!name.matches("[A-Za-z][A-Za-z0-9]*")) {
      throw new InputError(start, "The name of an agent has only the letters A to Z, and digits.");
    }
    in.expect(":");
    List<Long> seen = in.kind(0) == ImportScanner.Kind.NUMBER ? formulas.atoms() : List.of();
    Budget.charge(ImportSizes.NAME);
    if (agents.putIfAbsent(name, new SmcdelFile.Observer(in.from(start), seen)) != null) {
      warn(start, name + " has a second line under OBS. As in SMCDEL, only the first counts.");
    }
  }

  private SmcdelFile.Query query() {
    Span start = in.here();
    String word = in.peek(0);
    if (!QUERIES.contains(word)) {
      throw in.expected(
          "VALID?, WHERE? or TRUE?",
          word.equals("UPDATE")
              ? "Only some forks of SMCDEL have UPDATE!. Put [! f] before each later query."
              : in.kind(0) == ImportScanner.Kind.NAME
                  ? Spelling.closest(word, QUERIES).map(w -> "Did you mean " + w + "?").orElse(null)
                  : formulas.operatorHint());
    }
    in.expect(word, "?");
    Set<Long> state = null;
    if (word.equals("TRUE")) {
      if (!in.accept("{")) {
        throw in.expected("'{'", "TRUE? takes the atoms that are true, as in TRUE? {1,3} f.");
      }
      state = in.at("}") ? Set.of() : Set.copyOf(formulas.atoms());
      in.expect("}");
    }
    SmcdelFormula formula = formulas.whole();
    return new SmcdelFile.Query(
        in.from(start), word.equals("WHERE"), state, formula, formulas.regrouped());
  }
}
