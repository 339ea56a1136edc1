package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Explainer;
import roundtable.internal.explain.RenderedExplanation;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;

/** Answers questions about one formula at one time: its predicate, and how two guesses differ. */
public final class Questions {
  /**
   * How two guesses differ.
   *
   * @param onlyFirst where the first holds and the second does not; null if nowhere
   */
  public record Difference(
      @Nullable String onlyFirst,
      @Nullable String onlySecond,
      List<RenderedExplanation> examples,
      List<Block> blocks) {}

  private Questions() {}

  /** Under perfect recall, history is added if the agent's variables are not enough. */
  public static Finding predicate(Original original, Question question) {
    Expr formula = question.body();
    if (formula == null) {
      throw new InputError(
          null, "There is no formula to find a predicate for.", "Write: at end: K(agent, φ)");
    }
    String name = Printer.expression(formula);
    Session session = original.open(original.tree().text(), Map.of());
    NameUsageIndex glossary = new NameUsageIndex(original.tree());
    Memory memory = HistoryVariableSelector.blank(session, glossary);
    RenderedExplanation obstacle = null;
    while (true) {
      Budget.task("finding a predicate for " + name);
      Session drafted = session;
      Subject subject =
          Subject.of(
              drafted,
              new NameUsageIndex(drafted.instance().tree()),
              question.binders(),
              formula,
              Subject.cases(drafted, question));
      if (subject == null) {
        throw new InputError(
            formula.span(),
            "This is not about what one agent knows, so it has no predicate over one agent's variables.",
            "Write K(agent, φ). For a group, K(agent, CK(group, φ)).");
      }
      List<Case> cases =
          subject.cases().stream().map(use -> use.wanting(use.safely(drafted, formula))).toList();
      try {
        Found found =
            new CegisLoop(drafted, subject.setting(), CegisLoop.Effort.FULL).learn(cases, formula);
        Rewriter.Test test =
            new Rewriter.Test(formula, found, cases, Context.of(subject.setting()));
        return withHistory(Finding.of(drafted, name, test), memory, obstacle);
      } catch (Inexpressible failure) {
        obstacle = obstacle != null ? obstacle : failure.account(drafted, formula);
        String owner = Objects.requireNonNull(subject.setting().owner()).name();
        Decl.Agent block =
            original.tree().all(Decl.Agent.class).stream()
                .filter(agent -> agent.name().equals(owner))
                .findFirst()
                .orElseThrow();
        Memory more =
            drafted.end() == null
                ? null
                : new HistoryVariableSelector(
                        drafted, new Setting(glossary, block, List.of(), Map.of()), memory)
                    .more(failure, cases);
        if (more == null) {
          return Finding.of(name, formula, obstacle);
        }
        memory = more;
        session =
            original.open(
                new InstrumentedSource(
                        original.tree(), memory, List.of(), site -> true, site -> null)
                    .text,
                Map.of());
      }
    }
  }

  private static Finding withHistory(
      Finding finding, Memory memory, @Nullable RenderedExplanation obstacle) {
    if (obstacle == null) {
      return finding;
    }
    List<Block> blocks = new ArrayList<>(obstacle.blocks());
    blocks.add(
        new Block.Paragraph(
            Phrase.of("It can be expressed once history is added.", Phrase.Style.STRONG)));
    blocks.addAll(memory.blocks());
    blocks.addAll(finding.blocks());
    return new Finding(
        finding.name(),
        finding.meaning(),
        finding.guard(),
        finding.predicate(),
        obstacle,
        List.copyOf(blocks));
  }

  /** The question's formula is {@code first <-> second}. */
  public static Difference compare(Session session, Question question) {
    if (!(question.body() instanceof Expr.Binary both) || both.operator() != Operator.IFF) {
      throw new InputError(
          question.body() == null ? null : question.body().span(),
          "Two guesses are needed, with <-> between them.",
          "Write: at end: first <-> second");
    }
    Budget.task("comparing two guesses");
    NameUsageIndex glossary = new NameUsageIndex(session.instance().tree());
    List<Case> cases = Subject.cases(session, question);
    Subject subject = Subject.of(session, glossary, question.binders(), both, cases);
    if (subject == null) {
      subject =
          new Subject(new Setting(glossary, null, question.binders().binders(), Map.of()), cases);
    }
    List<Block> blocks = new ArrayList<>();
    List<RenderedExplanation> examples = new ArrayList<>();
    String first = only(session, subject, both.left(), both.right(), blocks, examples);
    String second = only(session, subject, both.right(), both.left(), blocks, examples);
    String verdict =
        first == null && second == null
            ? "The two agree on every run."
            : first != null && second != null
                ? "Neither implies the other."
                : "The "
                    + (first == null ? "second" : "first")
                    + " holds wherever the other does, and in more cases.";
    blocks.add(0, new Block.Paragraph(Phrase.of(verdict, Phrase.Style.STRONG)));
    return new Difference(first, second, List.copyOf(examples), List.copyOf(blocks));
  }

  private static @Nullable String only(
      Session session,
      Subject subject,
      Expr one,
      Expr other,
      List<Block> blocks,
      List<RenderedExplanation> examples) {
    Expr literal = Exprs.binary(Operator.AND, one, Exprs.not(other));
    List<Case> cases =
        subject.cases().stream().map(use -> use.wanting(use.safely(session, literal))).toList();
    Case first =
        cases.stream()
            .filter(use -> session.solver().satisfiable(use.where(session, use.truth())))
            .findFirst()
            .orElse(null);
    if (first == null) {
      return null;
    }
    String condition;
    try {
      condition =
          new CegisLoop(session, subject.setting(), CegisLoop.Effort.FULL).learn(cases, one).text();
    } catch (Inexpressible noShorterWay) {
      condition = Printer.expression(literal);
    }
    blocks.add(
        new Block.Paragraph(
            Phrase.EMPTY
                .code(Printer.expression(one))
                .text(" holds without ")
                .code(Printer.expression(other))
                .text(" exactly when")));
    blocks.add(new Block.Code(condition));
    ViewCounter census = new ViewCounter(session, first, List.of(first.truth()));
    int last = session.lookahead(first.term(session, literal), first.time());
    Assignment run = session.runs().smallest(first.where(session, first.truth()), last);
    Phrase view = census.describe(run, subject.setting().glossary());
    Phrase sentence =
        Phrase.of(
                census.total()
                    + " This happens on "
                    + census.count(first.truth())
                    + ". The simplest ")
            .add(view.isEmpty() ? Phrase.of("is this") : Phrase.of("has ").add(view))
            .text(".");
    RenderedExplanation example =
        new Explainer(session).show(sentence, List.of(new Point(run, last)));
    examples.add(example);
    blocks.addAll(example.blocks());
    return condition;
  }
}
