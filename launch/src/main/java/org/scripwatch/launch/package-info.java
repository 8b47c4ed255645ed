/** The command line's entry point. */
@NullMarked
package org.scripwatch.launch;

import org.jspecify.annotations.NullMarked;
