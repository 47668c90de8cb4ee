/** How the parts of a problem are held and checked. No part of the API. */
@NullMarked
package org.fracplanck.model.internal;

import org.jspecify.annotations.NullMarked;
