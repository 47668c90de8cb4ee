/** The reader of Gmsh's MSH formats 2.2 and 4.1. No part of the API. */
@NullMarked
package org.fracplanck.io.internal.gmsh;

import org.jspecify.annotations.NullMarked;
