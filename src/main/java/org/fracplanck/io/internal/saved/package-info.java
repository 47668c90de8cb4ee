/** The file format of saved solutions. No part of the API. */
@NullMarked
package org.fracplanck.io.internal.saved;

import org.jspecify.annotations.NullMarked;
