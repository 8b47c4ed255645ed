/** The {@code check} command, which applies the norms to posts without agents. */
@NullMarked
package org.scripwatch.launch.internal.batch.check;

import org.jspecify.annotations.NullMarked;
