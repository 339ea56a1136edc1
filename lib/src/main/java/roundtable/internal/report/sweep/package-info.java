/** The cells of a sweep, and their tables, plots and CSV. */
@NullMarked
package roundtable.internal.report.sweep;

import org.jspecify.annotations.NullMarked;
