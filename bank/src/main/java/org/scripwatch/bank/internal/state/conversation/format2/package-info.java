/**
 * The rules for messages in a ledger of format 2: each message is a command, a call and a verdict
 * of its own. Stored ledgers must replay to the same hashes, so nothing here may change its result.
 */
@NullMarked
package org.scripwatch.bank.internal.state.conversation.format2;

import org.jspecify.annotations.NullMarked;
