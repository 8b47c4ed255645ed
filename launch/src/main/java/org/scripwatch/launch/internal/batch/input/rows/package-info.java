/** What every format shares: a file's text, its rows, and the names of its columns. */
@NullMarked
package org.scripwatch.launch.internal.batch.input.rows;

import org.jspecify.annotations.NullMarked;
