/**
 * The commands that wait to be ordered: which a banker admits, which it owes, and how the leader
 * batches them.
 */
@NullMarked
package org.scripwatch.bank.internal.replica.commands;

import org.jspecify.annotations.NullMarked;
