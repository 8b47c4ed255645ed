/**
 * The pages of a community's history, for a live node, a stopped one and a run. They read only the
 * index, which a thread of this package keeps up.
 */
@NullMarked
package org.scripwatch.launch.internal.live.history;

import org.jspecify.annotations.NullMarked;
