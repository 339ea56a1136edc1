package roundtable.internal.frontend.smcdel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import roundtable.Semantics;
import roundtable.internal.budget.Budget;
import roundtable.internal.frontend.ImportSizes;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.frontend.ModelReader;
import roundtable.internal.ir.Dialect;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/**
 * Reads the files of SMCDEL. An atom is a variable, the law is {@code init}, and no time passes.
 */
public final class SmcdelModelReader implements ModelReader {
  @Override
  public List<String> suffixes() {
    return List.of(".smcdel.txt", ".smcdel");
  }

  @Override
  public ImportedModel read(Source source, Function<Expr.Name, Source> includes) {
    SmcdelFile file = new SmcdelParser(source).file();
    SmcdelNames names = new SmcdelNames(file);
    LawfulTranslator translator = new LawfulTranslator(names);
    Span start = file.law().span();
    Decl.Init law = new Decl.Init(start, translator.translate(file.law()));
    List<ImportedFormula> queries = new ArrayList<>();
    for (SmcdelFile.Query query : file.queries()) {
      queries.add(
          new ImportedFormula(
              "query" + (queries.size() + 1),
              query.span(),
              meaning(file, query, translator, law),
              null,
              null,
              ""));
    }
    List<Decl> declarations =
        new ArrayList<>(List.of(new Decl.Horizon(start, Exprs.number(start, 0))));
    file.atoms()
        .forEach((atom, span) -> declarations.add(SmcdelNames.variable(span, names.atom(atom))));
    declarations.add(law);
    file.agents()
        .forEach(
            (name, agent) ->
                declarations.add(
                    SmcdelNames.observer(
                        agent.span(),
                        names.agent(name),
                        agent.atoms().stream().map(names::atom).toList())));
    declarations.addAll(translator.declarations);
    return new ImportedModel(
        new Tree(Printer.model(declarations), List.copyOf(declarations)),
        Semantics.PERFECT_RECALL,
        queries,
        new Expr.Group(start, List.of()),
        new Dialect(true, null),
        List.of(),
        null,
        start,
        file.warnings());
  }

  private static ImportedFormula.Meaning meaning(
      SmcdelFile file, SmcdelFile.Query query, LawfulTranslator lawful, Decl.Init law) {
    Span span = query.span();
    Set<Long> state = query.state();
    boolean outsideLaw = state != null && !holds(file.law(), state);
    Expr formula = outsideLaw ? null : lawful.query(query.formula());
    Expr among = state == null ? Exprs.truth(span, true) : state(file, state, lawful.names, span);
    ImportedFormula.Lawless lawless = null;
    if (formula == null) {
      // Each such query has a model of its own, so its names may be those of another's.
      EverywhereTranslator everywhere =
          new EverywhereTranslator(file, new SmcdelNames(file), law.condition(), span);
      among = state == null ? everywhere.law() : among;
      formula = everywhere.translate(query.formula());
      lawless = new ImportedFormula.Lawless(law, everywhere.finish());
    }
    List<Long> atoms = query.lists() ? file.atoms().keySet().stream().sorted().toList() : List.of();
    Expr check =
        query.lists()
            ? new Expr.Call(
                span,
                Exprs.name(span, Builtin.VALUES),
                atoms.stream()
                    .<Expr>map(atom -> new Expr.Name(span, lawful.names.atom(atom)))
                    .toList(),
                Exprs.and(among, formula))
            : among instanceof Expr.Truth
                ? formula
                : new Expr.Binary(span, Operator.IMPLIES, among, formula);
    List<Span> regrouped =
        Stream.of(file.lawRegrouped(), query.regrouped())
            .flatMap(chains -> chains.stream().limit(1))
            .toList();
    return new ImportedFormula.OnStructure(check, atoms, lawless, outsideLaw, regrouped);
  }

  /** The formula that just these atoms are true. */
  private static Expr state(SmcdelFile file, Set<Long> state, SmcdelNames names, Span span) {
    Budget.charge((long) ImportSizes.EXPRESSION * file.atoms().size());
    List<Expr> literals = new ArrayList<>();
    for (long atom : file.atoms().keySet()) {
      Expr variable = new Expr.Name(span, names.atom(atom));
      literals.add(state.contains(atom) ? variable : new Expr.Not(span, variable));
    }
    return literals.stream().reduce(Exprs.truth(span, true), Exprs::and);
  }

  /** The value of a formula without knowledge, where just these atoms are true. */
  private static boolean holds(SmcdelFormula formula, Set<Long> state) {
    if (formula instanceof SmcdelFormula.Atom atom) {
      return state.contains(atom.number());
    } else if (formula instanceof SmcdelFormula.Not not) {
      return !holds(not.operand(), state);
    } else if (formula instanceof SmcdelFormula.OneOf oneOf) {
      return oneOf.operands().stream().filter(operand -> holds(operand, state)).count() == 1;
    } else if (formula instanceof SmcdelFormula.Quantified quantified) {
      return holds(quantified, 0, new HashSet<>(state));
    } else if (formula instanceof SmcdelFormula.Chain chain) {
      Budget.poll();
      boolean left = holds(chain.operands().get(0), state);
      for (int i = 0; i < chain.operators().size(); i++) {
        Operator operator = chain.operators().get(i);
        boolean right = holds(chain.operands().get(i + 1), state);
        left =
            operator == Operator.AND
                ? left && right
                : operator == Operator.OR
                    ? left || right
                    : operator == Operator.IMPLIES
                        ? !left || right
                        : (left == right) == (operator == Operator.IFF);
      }
      return left;
    }
    return ((SmcdelFormula.Truth) formula).value();
  }

  /** Tries both values for each of the quantified atoms from an index on. */
  private static boolean holds(SmcdelFormula.Quantified formula, int from, Set<Long> state) {
    if (from == formula.atoms().size()) {
      Budget.poll();
      return holds(formula.body(), state);
    }
    state.remove(formula.atoms().get(from));
    if (holds(formula, from + 1, state) != formula.all()) {
      return !formula.all();
    }
    state.add(formula.atoms().get(from));
    return holds(formula, from + 1, state);
  }
}
