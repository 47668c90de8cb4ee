/**
 * Pictures of meshes, densities, solutions and tables. {@link org.fracplanck.plot.Plots} makes a
 * {@link org.fracplanck.plot.Figure}, which shows itself in a notebook and can be saved.
 */
@NullMarked
package org.fracplanck.plot;

import org.jspecify.annotations.NullMarked;
