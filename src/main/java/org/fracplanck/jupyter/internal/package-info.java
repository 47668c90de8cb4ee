/** The kernel, its installation, and how values and progress are shown. No part of the API. */
@NullMarked
package org.fracplanck.jupyter.internal;

import org.jspecify.annotations.NullMarked;
