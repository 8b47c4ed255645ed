/** The simulate command, with its time series and its page. */
@NullMarked
package org.scripwatch.launch.internal.research.simulate;

import org.jspecify.annotations.NullMarked;
