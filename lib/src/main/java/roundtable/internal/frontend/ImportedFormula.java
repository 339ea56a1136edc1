package roundtable.internal.frontend;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.Span;

/**
 * A formula of the file. What it becomes depends on the semantics, so it is kept out of the tree.
 *
 * @param semantics the one that the file names for it, if any
 * @param horizon the depth to which the file asks for it to be searched, if any
 * @param note what had to be assumed in reading it; often empty
 */
public record ImportedFormula(
    String name,
    Span span,
    Meaning meaning,
    @Nullable Semantics semantics,
    @Nullable Integer horizon,
    String note) {

  public sealed interface Meaning {}

  /**
   * Linear and branching operators may be mixed, and knowledge may be of either.
   *
   * @param groupsOddly whether the file's own tool groups it otherwise than a textbook would
   */
  public record Formula(Expr expr, boolean groupsOddly) implements Meaning {
    public Formula(Expr expr) {
      this(expr, false);
    }
  }

  /**
   * A query of SMCDEL, which means the same under every semantics.
   *
   * @param check a formula or, if there are atoms, a query for their values
   * @param lawless null unless it must be checked over all assignments, lawful or not
   * @param outsideLaw whether it is asked at a state that does not meet the law
   * @param regrouped chains of operators that a reader may group otherwise than SMCDEL does
   */
  public record OnStructure(
      Expr check,
      List<Long> atoms,
      @Nullable Lawless lawless,
      boolean outsideLaw,
      List<Span> regrouped)
      implements Meaning {}

  /** The declaration to take out of the model, and those to add. */
  public record Lawless(Decl.Init law, List<Decl> added) {}

  /** A formula in a logic that Roundtable does not have. */
  public record Foreign(String reason) implements Meaning {}
}
