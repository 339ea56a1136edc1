package roundtable.builder;

import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Writes a program, one statement for each call. A block is a function that makes further calls on
 * the same builder; it is run once, at once.
 */
public sealed class ProgramBuilder permits AgentBuilder {
  private StringBuilder statements = new StringBuilder();

  ProgramBuilder() {}

  /**
   * {@code target := value}, which takes one tick.
   *
   * @throws IllegalArgumentException if the target is not a variable or an array element
   */
  public <T extends Term<T>> void assign(T target, T value) {
    line(assignable(target) + " := " + value);
  }

  /**
   * {@code first, second := any(one, other where condition)}: draws a pair in one tick, uniformly
   * from those that meet the condition and the binders' own.
   *
   * @throws IllegalArgumentException if a target is not a variable or an array element
   */
  public <A extends Term<A>, B extends Term<B>> void drawPair(
      A first, B second, Binder<A> one, Binder<B> other, BiFunction<A, B, Bool> condition) {
    Binder<A>.Use outer = one.use();
    Binder<B>.Use inner = other.use();
    Bool where =
        Stream.of(outer.where, inner.where, condition.apply(outer.term, inner.term))
            .filter(Objects::nonNull)
            .reduce(Bool::and)
            .orElseThrow();
    String draw = "any(" + outer.range + ", " + inner.range + " where " + where.text() + ")";
    draw = outer.named(draw, draw);
    line(assignable(first) + ", " + assignable(second) + " := " + inner.named(draw, draw));
  }

  private static Term<?> assignable(Term<?> target) {
    Code.Role role = target.code.role();
    if (role != Code.Role.SHARED_VARIABLE && role != Code.Role.OWN_VARIABLE) {
      throw new IllegalArgumentException("'" + target + "' is not a variable to assign to.");
    }
    return target;
  }

  /** {@code skip}: one tick in which nothing is written. */
  public void skip() {
    line("skip");
  }

  /** {@code step { body }}: one tick for all of the body. */
  public void step(Runnable body) {
    line("step" + block(body));
  }

  /** {@code if condition { then }}. */
  public void ifThen(Bool condition, Runnable then) {
    line("if " + condition + block(then));
  }

  /** {@code if condition { then } else { otherwise }}. */
  public void ifThenElse(Bool condition, Runnable then, Runnable otherwise) {
    line("if " + condition + block(then) + " else" + block(otherwise));
  }

  /** {@code while condition { body }}. */
  public void whileTrue(Bool condition, Runnable body) {
    line("while " + condition + block(body));
  }

  /** {@code for binder { body }}. The body holds either statements or observations. */
  public <T extends Term<T>> void forEach(Binder<T> binder, Consumer<T> body) {
    Binder<T>.Use use = binder.use();
    String loop = "for " + use.heading() + block(() -> body.accept(use.term));
    line(use.named(loop, loop));
  }

  /** {@code name:}, for {@link Agent#passes} or to name the check of the next condition. */
  public void label(String name) {
    line(Names.valid(name) + ":");
  }

  /** {@code show row: value}: puts a value in the agent's row of the round table. */
  public void show(String row, Term<?> value) {
    line("show " + Names.valid(row) + ": " + value.text());
  }

  void line(String text) {
    statements.append(text).append('\n');
  }

  private String block(Runnable body) {
    StringBuilder outer = statements;
    statements = new StringBuilder();
    try {
      body.run();
      return braces();
    } finally {
      statements = outer;
    }
  }

  /** What has been written so far, as a block. */
  String braces() {
    return " {\n" + statements.toString().indent(2) + "}";
  }
}
