/**
 * Tunes each mechanism, plays all on the same seeds, and measures what a member gains by deviating.
 */
@NullMarked
package org.scripwatch.engine.internal.comparison;

import org.jspecify.annotations.NullMarked;
