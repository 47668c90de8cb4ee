/** Geometry of meshes, for the other packages. No part of the API. */
@NullMarked
package org.fracplanck.mesh.internal;

import org.jspecify.annotations.NullMarked;
