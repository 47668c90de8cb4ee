/** Assembly, projections and integrals of linear elements. No part of the API. */
@NullMarked
package org.fracplanck.fem.internal;

import org.jspecify.annotations.NullMarked;
