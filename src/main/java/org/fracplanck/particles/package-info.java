/**
 * Random walks whose density solves the same equation as the finite elements, with which they share
 * no discretisation. Start at {@link org.fracplanck.particles.Particles}.
 */
@NullMarked
package org.fracplanck.particles;

import org.jspecify.annotations.NullMarked;
