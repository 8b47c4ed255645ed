/** Feeds a file of posts, or generated rounds, to a community. */
@NullMarked
package org.scripwatch.launch.internal.batch.run;

import org.jspecify.annotations.NullMarked;
