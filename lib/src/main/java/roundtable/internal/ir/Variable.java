package roundtable.internal.ir;

import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Decl;

/** A variable or an array, shared or of one agent. */
public final class Variable {
  private final Decl.Var declaration;
  private final @Nullable Agent owner;
  private final List<Type> dimensions;
  private final Type type;
  private final int size;
  private final int position;
  private List<Term> initials = List.of();
  private boolean startsOpen = true;

  /** The term of each cell, made on first use. */
  @Nullable Term @Nullable [] terms;

  public Variable(
      Decl.Var declaration,
      @Nullable Agent owner,
      List<Type> dimensions,
      Type type,
      int size,
      int position) {
    this.declaration = declaration;
    this.owner = owner;
    this.dimensions = dimensions;
    this.type = type;
    this.size = size;
    this.position = position;
  }

  public Decl.Var declaration() {
    return declaration;
  }

  /** As written from outside its agent. */
  public String name() {
    return (owner == null ? "" : owner + ".") + declaration.name();
  }

  public @Nullable Agent owner() {
    return owner;
  }

  public List<Type> dimensions() {
    return dimensions;
  }

  public Type type() {
    return type;
  }

  public boolean isFresh() {
    return declaration.fresh();
  }

  /** How many cells are declared before this variable. */
  public int position() {
    return position;
  }

  public List<Cell> cells() {
    return new AbstractList<>() {
      @Override
      public Cell get(int offset) {
        return new Cell(Variable.this, offset);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** What the cells start with: no term for any value, one for all of them, or one for each. */
  public List<Term> initials() {
    return initials;
  }

  /** Whether runs can differ in its initial value. */
  public boolean startsOpen() {
    return startsOpen;
  }

  public void startWith(List<Term> values) {
    initials = List.copyOf(values);
    startsOpen = !values.stream().allMatch(Term::isConstant);
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return position;
  }
}
