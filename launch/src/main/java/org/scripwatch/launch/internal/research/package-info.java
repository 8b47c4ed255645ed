/** The commands that examine the mechanism without agents. */
@NullMarked
package org.scripwatch.launch.internal.research;

import org.jspecify.annotations.NullMarked;
