package roundtable.internal.ir;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Stmt;

/**
 * One unrolled {@code implements}. Its meaning is elaborated only if it is checked.
 *
 * @param guess null for a hole
 * @param guard when it is reached, within its tick
 * @param afterWrites makes a term read the earlier writes of its {@code step}
 */
public record Obligation(
    String name,
    Stmt statement,
    @Nullable Expr guess,
    Expr meaning,
    Scope scope,
    Term guard,
    UnaryOperator<Term> afterWrites) {}
