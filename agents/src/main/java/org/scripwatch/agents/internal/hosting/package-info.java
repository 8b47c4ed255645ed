/** Creates members and bankers, and keeps them running: for a batch run, a node, or as guests. */
@NullMarked
package org.scripwatch.agents.internal.hosting;

import org.jspecify.annotations.NullMarked;
