/** What to solve: the memory, the force, the boundary and the initial data. */
@NullMarked
package org.fracplanck.model;

import org.jspecify.annotations.NullMarked;
