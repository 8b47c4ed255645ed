/** Turns the rows of an event log into messages, whatever its format, and holds them. */
@NullMarked
package org.scripwatch.launch.internal.batch.input.log;

import org.jspecify.annotations.NullMarked;
