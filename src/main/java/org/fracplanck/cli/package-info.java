/** The command line: its arguments, its output folder and its exit codes. */
@NullMarked
package org.fracplanck.cli;

import org.jspecify.annotations.NullMarked;
