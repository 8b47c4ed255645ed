/** Hosts a closed community for the length of one run. */
@NullMarked
package org.scripwatch.agents.internal.hosting.batch;

import org.jspecify.annotations.NullMarked;
