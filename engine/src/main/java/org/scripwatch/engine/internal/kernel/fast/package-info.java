/** The kernels that play rounds without the rulebook. Tests hold each to it. */
@NullMarked
package org.scripwatch.engine.internal.kernel.fast;

import org.jspecify.annotations.NullMarked;
