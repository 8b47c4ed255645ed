/**
 * One banker's turn: it admits commands, has Raft order them, and applies, certifies and stores the
 * result. Its caller supplies the thread, the time and the network.
 */
@NullMarked
package org.scripwatch.bank.internal.replica;

import org.jspecify.annotations.NullMarked;
