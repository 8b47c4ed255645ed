/** A member on JADE: a behaviour for each of its roles. */
@NullMarked
package org.scripwatch.agents.internal.roles.member;

import org.jspecify.annotations.NullMarked;
