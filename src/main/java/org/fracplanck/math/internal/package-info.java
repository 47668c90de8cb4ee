/** Numerical machinery shared by the other packages. No part of the API. */
@NullMarked
package org.fracplanck.math.internal;

import org.jspecify.annotations.NullMarked;
