/** The bridge to Jupyter: {@link org.fracplanck.jupyter.Notebook} sets up a stock Java kernel. */
@NullMarked
package org.fracplanck.jupyter;

import org.jspecify.annotations.NullMarked;
