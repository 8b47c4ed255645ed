/** Streams the posts of a file, whatever its format. */
@NullMarked
package org.scripwatch.launch.internal.batch.input.posts;

import org.jspecify.annotations.NullMarked;
