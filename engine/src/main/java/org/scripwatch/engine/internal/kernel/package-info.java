/** What every kernel plays and counts, and the kernel that plays the rulebook itself. */
@NullMarked
package org.scripwatch.engine.internal.kernel;

import org.jspecify.annotations.NullMarked;
