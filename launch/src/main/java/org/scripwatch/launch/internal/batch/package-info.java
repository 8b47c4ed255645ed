/** The commands that work through a file and end: run, check and audit. */
@NullMarked
package org.scripwatch.launch.internal.batch;

import org.jspecify.annotations.NullMarked;
