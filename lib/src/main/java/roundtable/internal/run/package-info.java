/** Runs questions on a model within limits: sessions, checks and loading. */
@NullMarked
package roundtable.internal.run;

import org.jspecify.annotations.NullMarked;
