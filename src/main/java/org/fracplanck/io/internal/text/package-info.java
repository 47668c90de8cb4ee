/** Text files, CSV and the layout of tables. No part of the API. */
@NullMarked
package org.fracplanck.io.internal.text;

import org.jspecify.annotations.NullMarked;
