/** The random draws of the fast kernels. */
@NullMarked
package org.scripwatch.engine.internal.kernel.draws;

import org.jspecify.annotations.NullMarked;
