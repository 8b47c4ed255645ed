/**
 * The rulebook: the mechanism as a state machine with no I/O, clock or threads. The bank and the
 * engine both run it.
 */
@NullMarked
package org.scripwatch.scrip.internal.rules;

import org.jspecify.annotations.NullMarked;
