package roundtable.naive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.DialogueLine;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;

/** The lines of a dialogue, and what each does to one run. */
final class Dialogue {
  private record Line(DialogueLine written, Expr condition, Scope scope) {}

  private final List<Line> lines = new ArrayList<>();
  private final Declarations names;
  private final Evaluator evaluator;

  Dialogue(Decl.Dialogue dialogue, Declarations names, Evaluator evaluator) {
    this.names = names;
    this.evaluator = evaluator;
    unroll(dialogue.lines(), Scope.TOP);
  }

  private void unroll(List<DialogueLine> block, Scope scope) {
    for (DialogueLine line : block) {
      if (line instanceof DialogueLine.For loop) {
        names.bindings(loop.binders(), scope).forEach(inner -> unroll(loop.body(), inner));
      } else if (line instanceof DialogueLine.Announce said) {
        Expr formula = said.formula();
        lines.add(
            new Line(
                line,
                said.speaker() == null ? formula : Exprs.call(line.span(), Builtin.K, formula),
                scope));
      } else {
        lines.add(new Line(line, null, scope));
      }
    }
  }

  int length() {
    return lines.size();
  }

  /** The run a tick later, after the line with this index. Beyond the last, nothing happens. */
  Run after(Run run, int index) {
    Run next = run.padded();
    if (!run.lasts(run.length())) {
      return next;
    }
    Point at = new Point(run, run.length());
    Line line = index < lines.size() ? lines.get(index) : new Line(null, null, Scope.TOP);
    Scope scope = line.scope;
    if (line.written instanceof DialogueLine.Announce said && said.speaker() != null) {
      scope = scope.saidBy((Agent) evaluator.value(said.speaker(), scope, at));
    } else if (line.written instanceof DialogueLine.Reveal reveal) {
      List<Object> values = evaluator.values(reveal.values(), scope, at);
      List<?> audience =
          reveal.audience() == null
              ? names.agents
              : Evaluator.flat(evaluator.value(reveal.audience(), scope, at)).toList();
      next.revealed = new HashMap<>(run.revealed);
      for (Object agent : audience) {
        next.revealed.put(
            (Agent) agent, Sketch.join(run.revealed.getOrDefault(agent, List.of()), values));
      }
    }
    if (evaluator.passes(line.condition, scope, at)) {
      next.last = next.length();
    }
    return next;
  }
}
