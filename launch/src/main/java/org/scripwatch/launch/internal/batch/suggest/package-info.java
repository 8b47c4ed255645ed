/**
 * Finds the norms that a log's traffic already follows, and writes them as a file for a person to
 * edit.
 */
@NullMarked
package org.scripwatch.launch.internal.batch.suggest;

import org.jspecify.annotations.NullMarked;
