/**
 * What we set for a whole JVM, and so only in our own: the log file, standard error and the serial
 * filter.
 */
@NullMarked
package org.scripwatch.agents.internal.platform.jvm;

import org.jspecify.annotations.NullMarked;
