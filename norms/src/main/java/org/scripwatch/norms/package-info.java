/** Norms, the checker that applies them, and the evidence that it gives. */
@NullMarked
package org.scripwatch.norms;

import org.jspecify.annotations.NullMarked;
