/** Writes reports and sweeps as JSON, and reads them back. */
@NullMarked
package roundtable.internal.report.json;

import org.jspecify.annotations.NullMarked;
