/**
 * The bank's state: signed commands go in, blocks of entries and notices come out. No I/O, clock or
 * threads, so every banker and every audit computes the same.
 */
@NullMarked
package org.scripwatch.bank.internal.state.machine;

import org.jspecify.annotations.NullMarked;
