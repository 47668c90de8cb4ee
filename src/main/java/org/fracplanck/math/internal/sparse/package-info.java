/** Sparse matrices and their direct and iterative solvers. No part of the API. */
@NullMarked
package org.fracplanck.math.internal.sparse;

import org.jspecify.annotations.NullMarked;
