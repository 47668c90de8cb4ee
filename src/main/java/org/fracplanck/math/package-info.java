/** Formulas, function types and the Mittag-Leffler function. */
@NullMarked
package org.fracplanck.math;

import org.jspecify.annotations.NullMarked;
