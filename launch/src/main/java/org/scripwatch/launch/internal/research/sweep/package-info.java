/** The sweep command: a grid of scenarios, played many times each, as tables and plots. */
@NullMarked
package org.scripwatch.launch.internal.research.sweep;

import org.jspecify.annotations.NullMarked;
