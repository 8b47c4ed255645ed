/** The {@code check} command: the checker alone. */
@NullMarked
package org.scripwatch.launch.internal.batch.check;

import org.jspecify.annotations.NullMarked;
