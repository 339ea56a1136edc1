package roundtable.internal.elaborate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.ErrorConditions;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.text.InputError;

/** Lays out one agent's statements as instructions. */
final class ProgramCompiler {
  private final Elaborator elaborator;
  private final Terms terms;
  private final ProgramElaborator expressions;
  private final List<Program.Instruction> code = new ArrayList<>();

  ProgramCompiler(Elaborator elaborator, ProgramElaborator expressions) {
    this.elaborator = elaborator;
    this.terms = elaborator.terms;
    this.expressions = expressions;
  }

  Program compile(Agent agent) {
    block(agent.declaration().program(), agent.scope());
    return new Program(List.copyOf(code));
  }

  private void block(List<Stmt> block, Scope scope) {
    for (int i = 0; i < block.size(); i++) {
      Stmt statement = block.get(i);
      expressions.count(statement);
      if (statement instanceof Stmt.For loop) {
        elaborator.domains.forEach(loop.binders(), scope, inner -> block(loop.body(), inner));
      } else if (statement instanceof Stmt.Label label) {
        code.add(new Program.Mark(label.name()));
      } else if (statement instanceof Stmt.Show show) {
        code.add(expressions.show(show, scope, terms.truth(true)));
      } else if (statement instanceof Stmt.If || statement instanceof Stmt.While) {
        branch(block, i, scope);
      } else {
        code.add(
            new Program.Tick(
                new ActionCompiler(elaborator, expressions).compile(List.of(statement), scope)));
      }
    }
  }

  private void branch(List<Stmt> block, int index, Scope scope) {
    Stmt statement = block.get(index);
    int head = code.size();
    Term condition = expressions.guess(statement, scope, Sort.BOOL, cell -> false);
    if (Statements.meaning(statement) != null) {
      code.add(
          new Program.Check(
              expressions.obligation(
                  block, index, scope, terms.truth(true), UnaryOperator.identity())));
    }
    int test = code.size();
    code.add(new Program.Jump(test + 1));
    if (!condition.isFalse() || elaborator.sampling) {
      block(Statements.blocks(statement).get(0), scope);
    }
    int exit = code.size();
    code.add(new Program.Jump(head));
    code.set(
        test, new Program.Branch(condition, ErrorConditions.of(condition, terms), code.size()));
    if (statement instanceof Stmt.If branch) {
      if (!condition.isTrue() || elaborator.sampling) {
        block(branch.otherwise(), scope);
      }
      code.set(exit, new Program.Jump(code.size()));
    } else if (!condition.isFalse() && !elaborator.sampling && reachesWithoutTick(test + 1, exit)) {
      throw new InputError(
          Objects.requireNonNull(Statements.subject(statement)).span(),
          "The body of this while can take no tick, so time would stand still.",
          "Put a skip in the empty branch.");
    }
  }

  private boolean reachesWithoutTick(int from, int to) {
    BitSet seen = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(List.of(from));
    while (!pending.isEmpty()) {
      int at = pending.pop();
      if (at == to) {
        return true;
      }
      if (seen.get(at)) {
        continue;
      }
      seen.set(at);
      Program.Instruction instruction = code.get(at);
      if (instruction instanceof Program.Jump jump) {
        pending.push(jump.target());
      } else if (instruction instanceof Program.Branch branch) {
        if (!branch.condition().isTrue()) {
          pending.push(branch.target());
        }
        if (!branch.condition().isFalse()) {
          pending.push(at + 1);
        }
      } else if (!(instruction instanceof Program.Tick)) {
        pending.push(at + 1);
      }
    }
    return false;
  }
}
