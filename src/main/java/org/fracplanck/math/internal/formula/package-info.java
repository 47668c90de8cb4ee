/** The tree behind a formula: parsing, differentiating and printing it. No part of the API. */
@NullMarked
package org.fracplanck.math.internal.formula;

import org.jspecify.annotations.NullMarked;
