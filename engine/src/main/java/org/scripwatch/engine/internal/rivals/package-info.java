/** Plays scrip and its rivals on one workload, all through the public interface for mechanisms. */
@NullMarked
package org.scripwatch.engine.internal.rivals;

import org.jspecify.annotations.NullMarked;
