/** Meshes of polygons, on Tinfour's Delaunay triangulation. No part of the API. */
@NullMarked
package org.fracplanck.mesh.internal.plane;

import org.jspecify.annotations.NullMarked;
