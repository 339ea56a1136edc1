package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.ErrorCondition;
import roundtable.internal.ir.ErrorConditions;
import roundtable.internal.ir.Obligation;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.RangeCheck;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Value;
import roundtable.internal.ir.Variable;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Turns the statements of one tick into simultaneous writes, by substituting earlier writes. */
final class ActionCompiler {
  private final Elaborator elaborator;
  private final Terms terms;
  private final ProgramElaborator expressions;
  private final Map<Cell, Action.Write> writes = new LinkedHashMap<>();
  private final List<ErrorCondition> errors = new ArrayList<>();
  private final Map<Term, Term> draws = new LinkedHashMap<>();
  private final Map<Term, String> choices = new HashMap<>();
  private final List<Obligation> obligations = new ArrayList<>();
  private final List<Program.Show> shows = new ArrayList<>();

  /** The writes of each enclosing branch of an if, outermost first, over those of the tick. */
  private final List<Map<Cell, Action.Write>> layers = new ArrayList<>(List.of(writes));

  ActionCompiler(Elaborator elaborator, ProgramElaborator expressions) {
    this.elaborator = elaborator;
    this.terms = elaborator.terms;
    this.expressions = expressions;
  }

  Action compile(List<Stmt> statements, Scope scope) {
    block(statements, scope, terms.truth(true));
    return new Action(
        writes.size() == 1 ? Map.copyOf(writes) : writes,
        List.copyOf(errors),
        draws.isEmpty() ? Map.of() : draws,
        Map.copyOf(choices),
        List.copyOf(obligations),
        List.copyOf(shows));
  }

  private void block(List<Stmt> block, Scope scope, Term guard) {
    for (int i = 0; i < block.size(); i++) {
      Stmt statement = block.get(i);
      if (Statements.meaning(statement) != null) {
        Map<Cell, Action.Write> earlier = new HashMap<>();
        layers.forEach(earlier::putAll);
        List<Map<Cell, Action.Write>> snapshot = earlier.isEmpty() ? List.of() : List.of(earlier);
        Substitution substitution = new Substitution(terms, expressions.isEnvironment(), snapshot);
        obligations.add(expressions.obligation(block, i, scope, guard, substitution::apply));
      }
      if (statement instanceof Stmt.Assign assign) {
        assign(assign, scope, guard);
      } else if (statement instanceof Stmt.Step step) {
        block(step.body(), scope, guard);
      } else if (statement instanceof Stmt.If branch) {
        branch(branch, scope, guard);
      } else if (statement instanceof Stmt.For loop) {
        elaborator.domains.forEach(
            loop.binders(),
            scope,
            inner -> {
              expressions.count(loop);
              block(loop.body(), inner, guard);
            });
      } else if (statement instanceof Stmt.Show show && !expressions.isEnvironment()) {
        shows.add(expressions.show(show, scope, guard));
      } else if (!(statement instanceof Stmt.Skip)) {
        String word =
            statement instanceof Stmt.While
                ? "A while"
                : statement instanceof Stmt.Label ? "A label" : "A show";
        throw new InputError(
            statement.span(),
            word
                + " cannot stand in "
                + (expressions.isEnvironment() ? "the environment" : "a step")
                + ", which runs whole in one tick.",
            statement instanceof Stmt.While ? "Use for, or if." : null);
      }
    }
  }

  private Substitution substitution() {
    return new Substitution(terms, expressions.isEnvironment(), layers);
  }

  private boolean isWritten(Cell cell) {
    return layers.stream().anyMatch(layer -> layer.containsKey(cell));
  }

  private Term evaluated(Term term, Term guard) {
    Term after = substitution().apply(term);
    errors.addAll(ErrorConditions.of(after, guard, terms));
    return after;
  }

  private void branch(Stmt.If branch, Scope scope, Term guard) {
    Term condition = evaluated(expressions.guess(branch, scope, Sort.BOOL, this::isWritten), guard);
    Map<Cell, Action.Write> then = layer(branch.then(), scope, terms.and(guard, condition));
    Map<Cell, Action.Write> otherwise =
        layer(branch.otherwise(), scope, terms.and(guard, terms.not(condition)));
    Map<Cell, Action.Write> either = new LinkedHashMap<>(then);
    either.putAll(otherwise);
    either.forEach(
        (cell, write) -> {
          Action.Write before = substitution().current(cell, write.span());
          put(
              cell,
              condition,
              then.getOrDefault(cell, before),
              otherwise.getOrDefault(cell, before),
              write.span());
        });
  }

  private Map<Cell, Action.Write> layer(List<Stmt> block, Scope scope, Term guard) {
    Map<Cell, Action.Write> layer = new LinkedHashMap<>();
    if (!guard.isFalse() || elaborator.sampling) {
      layers.add(layer);
      block(block, scope, guard);
      layers.remove(layers.size() - 1);
    }
    return layer;
  }

  private void put(
      Cell cell, Term condition, Action.Write then, Action.Write otherwise, Span span) {
    layers
        .get(layers.size() - 1)
        .put(
            cell,
            new Action.Write(
                terms.ite(condition, then.written(), otherwise.written()),
                terms.ite(condition, then.value(), otherwise.value()),
                span));
  }

  /** All indices and values are read before anything is written. */
  private void assign(Stmt.Assign assign, Scope scope, Term guard) {
    Value target = elaborator.value(assign.target(), scope);
    List<Map<Cell, Term>> places = new ArrayList<>();
    List<Variable> variables = new ArrayList<>();
    for (Term element : elaborator.arrays().terms(target, assign.target().span())) {
      Map<Cell, Term> cells = new LinkedHashMap<>();
      targets(element, terms.truth(true), guard, assign.target(), scope, cells);
      places.add(cells);
      variables.add(cells.keySet().iterator().next().variable());
    }
    List<Term> values = new ArrayList<>();
    for (Term value : expressions.assigned(assign, scope, target, variables, this::isWritten)) {
      Set<Cell> cells = places.get(values.size()).keySet();
      Term after = substitution().apply(value);
      if (value.op() == Op.DRAW) {
        draws.put(after, guard);
        if (!assign.value().calls(Builtin.CHANCE) && !assign.value().calls(Builtin.SHUFFLE)) {
          choices.put(
              after,
              cells.size() == 1
                  ? cells.iterator().next().toString()
                  : Printer.expression(assign.target(), scope.texts()));
        }
      }
      values.add(stored(after, variables.get(values.size()), assign.value().span(), guard));
    }
    Span span = assign.span();
    for (int i = 0; i < places.size(); i++) {
      Action.Write write = new Action.Write(terms.truth(true), values.get(i), span);
      places
          .get(i)
          .forEach(
              (cell, picked) -> put(cell, picked, write, substitution().current(cell, span), span));
    }
  }

  private Term stored(Term after, Variable variable, Span span, Term guard) {
    Term stored =
        terms.stored(
            new RangeCheck(RangeCheck.Kind.STORE, span, variable.name(), variable.type(), 0),
            after);
    errors.addAll(ErrorConditions.of(stored, guard, terms));
    return stored;
  }

  /** The cells that a target can be, each with the condition under which it is. */
  private void targets(
      Term target, Term picked, Term guard, Expr expr, Scope scope, Map<Cell, Term> cells) {
    if (target instanceof Term.Read read) {
      Cell cell = read.cell;
      expressions.requireWritable(cell.variable(), expr.span());
      Variable first =
          cells.isEmpty() ? cell.variable() : cells.keySet().iterator().next().variable();
      if (!first.type().equals(cell.variable().type())
          && !first.declaration().equals(cell.variable().declaration())) {
        throw new InputError(
            expr.span(),
            "This picks among variables of different types, so it cannot be assigned.");
      }
      cells.merge(cell, picked, terms::or);
    } else if (target.op() == Op.SELECT) {
      RangeCheck check = ((Term.Checked) target).check;
      expressions.requireReadable(target.argument(0), expr, scope, this::isWritten);
      Term index = substitution().apply(target.argument(0));
      evaluatedIndex(check, index, terms.and(guard, picked));
      for (int i = 1; i < target.arguments().size(); i++) {
        Term chosen = terms.equal(index, terms.constant(index.sort(), check.first() + i - 1));
        targets(target.argument(i), terms.and(picked, chosen), guard, expr, scope, cells);
      }
    } else {
      throw new InputError(
          expr.span(),
          Coercions.quote(expr.span()) + " is not a variable, so it cannot be assigned.");
    }
  }

  private void evaluatedIndex(RangeCheck check, Term index, Term guard) {
    errors.addAll(ErrorConditions.of(terms.stored(check, index), guard, terms));
  }
}
