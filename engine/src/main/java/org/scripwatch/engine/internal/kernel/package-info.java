/**
 * Plays generated rounds: by the rulebook itself, on counts of members by balance, or on an account
 * for each member. Tests hold the last two to the first.
 */
@NullMarked
package org.scripwatch.engine.internal.kernel;

import org.jspecify.annotations.NullMarked;
