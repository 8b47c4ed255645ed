/** Streams the posts of a file: CSV, TSV, JSON or one a line. */
@NullMarked
package org.scripwatch.launch.internal.batch.input;

import org.jspecify.annotations.NullMarked;
