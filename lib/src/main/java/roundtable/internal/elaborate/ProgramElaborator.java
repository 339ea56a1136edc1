package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.budget.Budget;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.BadValue;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Draw;
import roundtable.internal.ir.ErrorConditions;
import roundtable.internal.ir.Obligation;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Variable;
import roundtable.internal.syntax.ast.Builtin;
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

  /** The term of {@code any}, {@code any(…)} or {@code chance(p)}; null for anything else. */
  @Nullable Term draw(Expr expr, Scope scope, Variable variable, Predicate<Cell> written) {
    Term draw = draw(elaborator, expr, scope, variable, ++counters.draws);
    if (draw != null) {
      draw.arguments().forEach(option -> requireReadable(option, expr, scope, written));
    }
    return draw;
  }

  static @Nullable Term draw(
      Elaborator elaborator, Expr expr, Scope scope, Variable variable, long position) {
    Builtin builtin = elaborator.builtin(expr, scope);
    Type type = variable.type();
    if (!(expr instanceof Expr.Call call)) {
      return builtin == Builtin.ANY
          ? elaborator.terms.draw(new Draw(position, type, null), List.of())
          : null;
    } else if (builtin == null || builtin.kind() != Builtin.Kind.DRAW) {
      return null;
    }
    BuiltinElaborator.requireArity(builtin, call);
    BuiltinElaborator.refuseCondition(call);
    if (builtin == Builtin.CHANCE) {
      return chance(elaborator, call, scope, variable, position);
    }
    List<Term> options = new ArrayList<>();
    for (Expr option : call.arguments()) {
      options.add(
          elaborator.coercions.narrow(elaborator.term(option, scope, type.sort()), option.span()));
    }
    // The options are sorted so that the smallest choice gives the smallest value.
    options.sort(Comparator.comparingLong(Term::low));
    return elaborator.terms.draw(new Draw(position, type, null), options);
  }

  private static Term chance(
      Elaborator elaborator, Expr.Call call, Scope scope, Variable variable, long position) {

    if (!variable.type().sort().equals(Sort.BOOL)) {
      throw new InputError(
          call.span(), "chance(p) is a boolean, but " + variable.name() + " is not.");
    }
    Expr argument = call.arguments().get(0);
    Fraction p =
        elaborator
            .coercions
            .constant(elaborator.term(argument, scope, Sort.NUMBER), argument.span())
            .value();
    if (p.signum() < 0 || p.compareTo(Fraction.ONE) > 0) {
      throw new BadValue(
          argument.span(), "The probability " + p + " is not between 0 and 1.", null);
    }
    if (p.isInteger()) {
      return elaborator.terms.truth(p.signum() > 0);
    }
    boolean fair = p.plus(p).equals(Fraction.ONE);
    return elaborator.terms.draw(new Draw(position, Type.BOOL, fair ? null : p), List.of());
  }
}
