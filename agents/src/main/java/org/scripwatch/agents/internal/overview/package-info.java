/** A live community at a glance, as one banker sees it. */
@NullMarked
package org.scripwatch.agents.internal.overview;

import org.jspecify.annotations.NullMarked;
