/** Starts bankers and members from a scenario file, on a platform that is somebody else's. */
@NullMarked
package org.scripwatch.agents.internal.hosting.guest;

import org.jspecify.annotations.NullMarked;
