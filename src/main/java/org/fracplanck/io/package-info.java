/** Files: scenarios, saved solutions, tables, measured curves, Gmsh meshes and VTK output. */
@NullMarked
package org.fracplanck.io;

import org.jspecify.annotations.NullMarked;
