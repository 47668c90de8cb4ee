/** Questions about solutions: convergence, observables, exact solutions, stability and fits. */
@NullMarked
package org.fracplanck.analysis;

import org.jspecify.annotations.NullMarked;
