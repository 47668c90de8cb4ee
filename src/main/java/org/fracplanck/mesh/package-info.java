/** Meshes of intervals, triangles and tetrahedra, with named boundary parts and regions. */
@NullMarked
package org.fracplanck.mesh;

import org.jspecify.annotations.NullMarked;
