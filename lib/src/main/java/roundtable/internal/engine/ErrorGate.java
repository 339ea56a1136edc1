package roundtable.internal.engine;

import java.util.function.Function;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.ErrorCondition;
import roundtable.internal.syntax.text.Span;

/** An error of the model that happens on the runs where the node holds, if there are any. */
public record ErrorGate(
    Node happens, Span span, Function<Assignment, String> problem, String hint) {
  static ErrorGate of(ErrorCondition error, Node reached, Unrolling unrolling, int time) {
    return new ErrorGate(
        unrolling.circuit().and(reached, unrolling.bit(error.condition(), time)),
        error.check().span(),
        run -> error.check().problem(run.value(unrolling.word(error.value(), time))),
        error.check().hint());
  }
}
