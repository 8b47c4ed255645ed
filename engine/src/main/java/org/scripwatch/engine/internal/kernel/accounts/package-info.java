/** An account for each member, for rounds in which it matters who is who. */
@NullMarked
package org.scripwatch.engine.internal.kernel.accounts;

import org.jspecify.annotations.NullMarked;
