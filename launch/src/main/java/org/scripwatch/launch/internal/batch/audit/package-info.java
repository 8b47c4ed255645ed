/** The {@code audit} command, and what it prints. */
@NullMarked
package org.scripwatch.launch.internal.batch.audit;

import org.jspecify.annotations.NullMarked;
