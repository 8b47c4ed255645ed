/**
 * The bank's state: signed commands go in, blocks of entries and notices come out. No I/O, clock or
 * threads, so every banker and every audit computes the same.
 */
@NullMarked
package org.scripwatch.agents.internal.bank;

import org.jspecify.annotations.NullMarked;
