package roundtable.internal.engine;

import roundtable.internal.ir.Term;

/** A term, and the time at which it is read. */
public record TimedTerm(Term term, int time) {}
