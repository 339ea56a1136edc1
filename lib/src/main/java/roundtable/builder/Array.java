package roundtable.builder;

import java.util.function.Function;
import roundtable.internal.syntax.ast.Builtin;

/**
 * An array. It can be seen, known, assigned and compared whole.
 *
 * @param <T> the type of the elements
 */
public final class Array<T extends Term<T>> extends Term<Array<T>> {
  private final Function<Code, T> element;

  Array(Code code, Function<Code, T> element) {
    super(code);
    this.element = element;
  }

  @Override
  Array<T> like(Code other) {
    return new Array<>(other, element);
  }

  /** {@code shuffle(this)}: a draw, for an initial value or an assignment. */
  public Array<T> shuffled() {
    return like(Code.call(Builtin.SHUFFLE, expr()));
  }

  /** {@code this[index]}. */
  public T get(Num index) {
    return element.apply(code.index(index));
  }

  /** {@code this[index]}. */
  public T get(long index) {
    return get(Formulas.number(index));
  }
}
