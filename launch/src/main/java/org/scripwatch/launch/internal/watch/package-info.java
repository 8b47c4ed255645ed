/** The command that runs an application with the Java agent, and says what was found. */
@NullMarked
package org.scripwatch.launch.internal.watch;

import org.jspecify.annotations.NullMarked;
