/** Time stepping: kernels, histories, schemes and step control. No part of the API. */
@NullMarked
package org.fracplanck.solver.internal;

import org.jspecify.annotations.NullMarked;
