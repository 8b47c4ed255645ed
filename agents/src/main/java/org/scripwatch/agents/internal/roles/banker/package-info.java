/** A banker on JADE: a behaviour for each protocol that it serves. */
@NullMarked
package org.scripwatch.agents.internal.roles.banker;

import org.jspecify.annotations.NullMarked;
