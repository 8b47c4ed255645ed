/** Feeds a file of posts, or generated rounds, to a community. */
@NullMarked
package org.scripwatch.launch.internal.run;

import org.jspecify.annotations.NullMarked;
