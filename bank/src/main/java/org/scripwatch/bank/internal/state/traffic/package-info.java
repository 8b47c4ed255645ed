/**
 * The rules for messages in a ledger of format 3: containers submit outboxes, nodes pay the fees,
 * monitors take assignments, and deadlines go by what the agents saw.
 */
@NullMarked
package org.scripwatch.bank.internal.state.traffic;

import org.jspecify.annotations.NullMarked;
