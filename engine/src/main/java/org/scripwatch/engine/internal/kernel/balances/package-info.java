/** Members counted by their balances, and how a split reward is collected from them. */
@NullMarked
package org.scripwatch.engine.internal.kernel.balances;

import org.jspecify.annotations.NullMarked;
