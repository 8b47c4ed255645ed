/**
 * The posting game in which mechanisms are compared: its conditions, its members and their
 * strategies. It knows a mechanism only by the public interface.
 */
@NullMarked
package org.scripwatch.engine.internal.arena;

import org.jspecify.annotations.NullMarked;
