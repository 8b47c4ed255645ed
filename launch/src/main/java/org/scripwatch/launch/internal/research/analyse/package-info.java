/** The {@code analyse} command: the theory's prediction, as text or JSON. */
@NullMarked
package org.scripwatch.launch.internal.research.analyse;

import org.jspecify.annotations.NullMarked;
