/**
 * The bank's part in norms over conversations: it remembers messages, keeps the time, and has each
 * message and each deadline checked. It reads only a message's act, until it must verify an
 * accusation.
 */
@NullMarked
package org.scripwatch.bank.internal.state.conversation;

import org.jspecify.annotations.NullMarked;
