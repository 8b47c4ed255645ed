/**
 * One banker's work, free of JADE: admitting commands, having them ordered, storing and certifying
 * the result.
 */
@NullMarked
package org.scripwatch.agents.internal.banker;

import org.jspecify.annotations.NullMarked;
