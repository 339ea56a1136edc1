package roundtable.internal.elaborate;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.ErrorConditions;
import roundtable.internal.ir.Obligation;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Value;
import roundtable.internal.ir.Variable;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Elaborates the expressions of one program, holding it to what it may read and write. */
final class ProgramElaborator {
  /** Counts across all programs of a model. */
  static final class Counters {
    long statements;
    long draws;
  }

  private final Elaborator elaborator;
  private final Terms terms;
  private final @Nullable Agent agent;
  private final Visibility visibility;
  private final Counters counters;

  /** Without an agent, for the environment. */
  ProgramElaborator(Elaborator elaborator, @Nullable Agent agent, Counters counters) {
    this.elaborator = elaborator;
    this.terms = elaborator.terms;
    this.agent = agent;
    this.visibility = new Visibility(elaborator, agent);
    this.counters = counters;
  }

  boolean isEnvironment() {
    return agent == null;
  }

  void count(Stmt statement) {
    Budget.charge(200);
    Bounds.require(
        ++counters.statements,
        Bounds.STATEMENTS,
        statement.span(),
        "statements, once loops and families are unrolled");
  }

  /** What a statement tests or assigns: its guess or, for a hole, its meaning. */
  Term guess(Stmt statement, Scope scope, Sort sort, Predicate<Cell> written) {
    Expr subject = Objects.requireNonNull(Statements.subject(statement));
    Expr meaning = Statements.meaning(statement);
    if (subject instanceof Expr.Hole && meaning != null) {
      Term term = elaborator.term(meaning, scope, sort);
      visibility.requireExecutable(term, meaning, scope);
      if (agent != null && !elaborator.sampling && !visibility.isSeen(term, written)) {
        agent.markActsOnUnseen();
      }
      return term;
    }
    Term term = elaborator.term(subject, scope, sort);
    requireReadable(term, subject, scope, written);
    return term;
  }

  void requireReadable(Term term, Expr expr, Scope scope, Predicate<Cell> written) {
    visibility.requireExecutable(term, expr, scope);
    visibility.requireSeen(term, expr, scope, written);
  }

  void requireWritable(Variable variable, Span span) {
    if (variable.isFresh()) {
      throw new InputError(
          span,
          variable.name() + " is fresh: it is drawn anew at every time, and nobody assigns to it.",
          "Declare it with var.");
    }
    Agent owner = variable.owner();
    if (owner != null && agent == null && elaborator.declared.dialect.imported()) {
      owner.markActsOnUnseen();
    } else if (owner != null && !Objects.equals(owner, agent) && !elaborator.sampling) {
      throw new InputError(
          span,
          (agent == null ? "The environment" : agent)
              + " writes "
              + variable.name()
              + ", which is "
              + owner
              + "'s own.",
          "Make it a shared variable.");
    }
  }

  Obligation obligation(
      List<Stmt> block, int index, Scope scope, Term guard, UnaryOperator<Term> afterWrites) {
    Stmt statement = block.get(index);
    Expr guess = Statements.subject(statement);
    Expr meaning = Objects.requireNonNull(Statements.meaning(statement));
    if (elaborator.sampling) {
      elaborator.bool(meaning, scope);
    }
    return new Obligation(
        Statements.checkName(block, index),
        statement,
        guess instanceof Expr.Hole ? null : guess,
        meaning,
        scope,
        guard,
        afterWrites);
  }

  Program.Show show(Stmt.Show show, Scope scope, Term guard) {
    Term value =
        elaborator.coercions.narrow(elaborator.term(show.value(), scope), show.value().span());
    return new Program.Show(
        show.span(), show.name(), guard, value, ErrorConditions.of(value, guard, terms));
  }

  /**
   * What an assignment gives each element of its target. The variables are those of the elements.
   */
  List<Term> assigned(
      Stmt.Assign assign,
      Scope scope,
      Value target,
      List<Variable> variables,
      Predicate<Cell> written) {
    Expr expr = assign.value();
    boolean drawn = elaborator.isDraw(expr, scope);
    boolean several = ArrayValues.isArray(target);
    if (assign.meaning() != null
        && (drawn || several || !variables.get(0).type().sort().equals(Sort.BOOL))) {
      throw new InputError(assign.span(), "Only a boolean expression can implement a formula.");
    } else if (!drawn && !several) {
      return List.of(
          elaborator.coercions.narrow(
              guess(assign, scope, variables.get(0).type().sort(), written), expr.span()));
    }
    List<Term> values =
        drawn
            ? draw(expr, scope, target, variables)
            : elaborator.arrays().fitted(target, elaborator.value(expr, scope), expr.span());
    values.forEach(value -> requireReadable(value, expr, scope, written));
    return values;
  }

  private List<Term> draw(Expr expr, Scope scope, Value target, List<Variable> variables) {
    DrawElaborator draws = new DrawElaborator(elaborator);
    long first = counters.draws + 1;
    counters.draws += variables.size();
    List<Term> joint = draws.joint(expr, scope, target, first);
    return joint != null
        ? joint
        : IntStream.range(0, variables.size())
            .mapToObj(
                i -> Objects.requireNonNull(draws.single(expr, scope, variables.get(i), first + i)))
            .toList();
  }
}
