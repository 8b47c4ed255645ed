/**
 * Puts the bankers' commands in one order with MicroRaft, in the caller's thread and on its clock.
 */
@NullMarked
package org.scripwatch.bank.internal.replica.raft;

import org.jspecify.annotations.NullMarked;
