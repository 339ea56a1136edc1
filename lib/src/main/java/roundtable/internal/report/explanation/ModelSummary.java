package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import roundtable.internal.check.Session;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Instance;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.print.Printer;

/** A short summary of a model: agents, what each sees, its end and its checks. */
public final class ModelSummary {
  private ModelSummary() {}

  /** An imported model has formulas that are not among its instance's checks. */
  public static List<Block> of(String name, Session session, List<String> formulas) {
    Instance instance = session.instance();
    Integer end = session.horizon().end();
    int count = instance.shownAgents().size();
    String ending =
        end == null
            ? "has no end"
            : (instance.horizon() != null && instance.dialogue() == null
                    ? "horizon at time "
                    : "ends at time ")
                + end;
    Phrase title =
        Phrase.of(name, Phrase.Style.STRONG)
            .text(
                ": "
                    + count
                    + (count == 1 ? " agent, " : " agents, ")
                    + ending
                    + ", "
                    + instance.semantics()
                    + " semantics");
    if (!instance.params().isEmpty()) {
      title =
          title
              .text(", with ")
              .code(
                  instance.params().entrySet().stream()
                      .map(p -> p.getKey() + " = " + p.getValue())
                      .collect(Collectors.joining(", ")));
    }
    List<Block> blocks = new ArrayList<>(List.of(new Block.Paragraph(title.text("."))));
    List<List<Phrase>> rows = new ArrayList<>();
    for (Decl.Agent family : instance.tree().all(Decl.Agent.class)) {
      if (instance.dialect().isInternal(family.name())) {
        continue;
      }
      List<Agent> members =
          instance.agents().stream()
              .filter(agent -> agent.declaration().name().equals(family.name()))
              .toList();
      String binders =
          family.family().binders().isEmpty() ? "" : "[" + Printer.binders(family.family()) + "]";
      rows.add(
          List.of(
              Phrase.EMPTY
                  .code(family.name() + binders)
                  .text(binders.isEmpty() ? "" : " (" + members.size() + ")"),
              listed(family.sees().stream().map(ModelSummary::seen).toList()),
              listed(family.variables().stream().map(Decl.Var::name).toList())));
    }
    if (!rows.isEmpty()) {
      blocks.add(Block.Table.plain(List.of("agent", "sees", "own variables"), rows));
    }
    if (instance.dialogue() != null) {
      int lines = instance.lines().size();
      blocks.add(
          new Block.Paragraph(
              Phrase.of(
                  "A dialogue of "
                      + lines
                      + (lines == 1 ? " line" : " lines")
                      + " starts at time "
                      + session.horizon().dialogueStart()
                      + ".")));
    }
    List<String> checks = new ArrayList<>(formulas);
    checks.addAll(instance.checks().keySet());
    if (!checks.isEmpty()) {
      blocks.add(new Block.Paragraph(Phrase.of("Checks: ").add(listed(checks)).text(".")));
    }
    return blocks;
  }

  private static String seen(Sees sees) {
    if (sees instanceof Sees.For loop) {
      return loop.body().stream().map(ModelSummary::seen).collect(Collectors.joining(", "))
          + " for "
          + Printer.binders(loop.binders());
    }
    Sees.Item item = (Sees.Item) sees;
    return (item.name() == null ? "" : item.name() + " = ") + Printer.expression(item.value());
  }

  private static Phrase listed(List<String> names) {
    return names.isEmpty()
        ? Phrase.of("–")
        : Phrase.join(names.stream().map(Phrase.EMPTY::code).toList(), ", ");
  }
}
