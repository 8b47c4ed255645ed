/** What commands print and write: progress on standard error, JSON, CSV, and folders of results. */
@NullMarked
package org.scripwatch.launch.internal.output;

import org.jspecify.annotations.NullMarked;
