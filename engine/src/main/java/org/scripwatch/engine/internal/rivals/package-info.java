/**
 * Scrip, its rival mechanisms, and the posting game in which they are compared. All of them use the
 * public interface for mechanisms.
 */
@NullMarked
package org.scripwatch.engine.internal.rivals;

import org.jspecify.annotations.NullMarked;
