/** The results of checks as data, and the blocks that show them. */
@NullMarked
package roundtable.internal.report.result;

import org.jspecify.annotations.NullMarked;
