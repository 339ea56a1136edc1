/** Computes what the pictures show, as data. */
@NullMarked
package roundtable.internal.explain.picture;

import org.jspecify.annotations.NullMarked;
