/** How to step in time, what to keep, and the solution. */
@NullMarked
package org.fracplanck.solver;

import org.jspecify.annotations.NullMarked;
