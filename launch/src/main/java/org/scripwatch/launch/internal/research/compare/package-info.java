/** The {@code compare} command, with its tables, plots and page. */
@NullMarked
package org.scripwatch.launch.internal.research.compare;

import org.jspecify.annotations.NullMarked;
