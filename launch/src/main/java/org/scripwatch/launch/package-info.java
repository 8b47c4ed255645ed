/** The command line's entry point, and the writer of its shell completion. */
@NullMarked
package org.scripwatch.launch;

import org.jspecify.annotations.NullMarked;
