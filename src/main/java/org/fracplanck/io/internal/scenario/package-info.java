/** A run as JSON: reading, checking and writing it. No part of the API. */
@NullMarked
package org.fracplanck.io.internal.scenario;

import org.jspecify.annotations.NullMarked;
