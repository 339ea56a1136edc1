package roundtable.internal.check;

import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Node;
import roundtable.internal.ir.Obligation;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.syntax.ast.Expr;

/**
 * One binding of a spec, or one {@code implements} at one time.
 *
 * @param formula the spec's body, or what follows {@code implements}
 * @param term what must hold: the body, or that the guess equals its meaning
 * @param reached the runs on which it must
 */
public record Claim(
    Expr formula,
    Scope scope,
    int time,
    Term term,
    Node reached,
    @Nullable Obligation obligation) {}
