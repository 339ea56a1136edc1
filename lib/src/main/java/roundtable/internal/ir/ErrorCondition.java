package roundtable.internal.ir;

/** An error of the model: where the condition holds, the value is not allowed at the check. */
public record ErrorCondition(Term condition, RangeCheck check, Term value) {}
