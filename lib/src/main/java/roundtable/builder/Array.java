package roundtable.builder;

import java.util.function.Function;

/**
 * An array variable. An agent can see it whole; everything else uses its elements.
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

  /** {@code this[index]}. */
  public T get(Num index) {
    return element.apply(code.index(index));
  }

  /** {@code this[index]}. */
  public T get(long index) {
    return get(Formulas.number(index));
  }
}
