/** Piecewise-linear functions on a mesh, with their moments and norms. */
@NullMarked
package org.fracplanck.fem;

import org.jspecify.annotations.NullMarked;
