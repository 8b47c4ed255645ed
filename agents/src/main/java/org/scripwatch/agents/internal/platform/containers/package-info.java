/** Starts JADE containers with safe profiles, and moves a node when its main container fails. */
@NullMarked
package org.scripwatch.agents.internal.platform.containers;

import org.jspecify.annotations.NullMarked;
