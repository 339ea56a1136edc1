package roundtable.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import roundtable.Note;
import roundtable.internal.check.Session;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.report.result.CheckResult;
import roundtable.internal.report.result.Notes;
import roundtable.internal.report.result.QueryAnswer;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Tree;

/** Answers the queries of an SMCDEL file. */
record StructureQueries(ModelConfig config, Session session, CheckRunner runner) {
  CheckResult answer(ImportedFormula claim, ImportedFormula.OnStructure query, String task) {
    CheckSelection selection =
        CheckSelection.undeclared(
            new Decl.Check(
                claim.span(),
                claim.name(),
                !query.atoms().isEmpty(),
                Binders.NONE,
                Exprs.number(claim.span(), 0),
                query.check()));
    boolean noState = !session.someRun(session.runs().living(0));
    ImportedFormula.Lawless lawless = query.lawless();
    // The premises of that translation are not the user's, and an empty law has its own note.
    CheckRunner deciding = lawless != null || noState ? runner.withoutVacuity() : runner;
    CheckResult result =
        lawless == null
            ? deciding.decide(selection, task).get(0)
            : SessionCache.use(
                without(lawless), lease -> deciding.on(lease).decide(selection, task).get(0));
    if (result.answer() instanceof QueryAnswer.Tuples tuples) {
      result =
          CheckResult.answered(
              result.name(),
              states(tuples, query.atoms()),
              Objects.requireNonNull(result.timing()));
    }
    List<Note> notes =
        new ArrayList<>(query.regrouped().stream().map(Notes::leftGrouping).toList());
    if (noState) {
      notes.add(Notes.emptyLaw());
    }
    if (query.outsideLaw()) {
      notes.add(Notes.outsideLaw());
    }
    return result.noting(notes);
  }

  /** The model without its law, and with any changes that the user has made to the rest. */
  @SuppressWarnings("ReferenceEquality") // A law can be too deep to compare.
  private ModelConfig without(ImportedFormula.Lawless lawless) {
    List<Decl> declarations = new ArrayList<>(config.tree().declarations());
    declarations.removeIf(declaration -> declaration == lawless.law());
    declarations.addAll(lawless.added());
    return new ModelConfig(
        new Tree(config.tree().text(), declarations),
        config.settings(),
        config.semantics(),
        config.horizon(),
        config.enabled(),
        config.imported(),
        config.origin());
  }

  /** Each state as its true atoms in rising order, sorted as words are in a dictionary. */
  private static QueryAnswer states(QueryAnswer.Tuples truths, List<Long> atoms) {
    return new QueryAnswer.Tuples(
        List.of("true atoms"),
        truths.value().stream()
            .map(
                tuple ->
                    IntStream.range(0, atoms.size())
                        .filter(i -> tuple.get(i).equals(true))
                        .mapToLong(atoms::get)
                        .toArray())
            .sorted(Arrays::compare)
            .map(state -> Arrays.stream(state).<Object>mapToObj(Long::valueOf).toList())
            .toList(),
        true);
  }
}
