/**
 * The norm service of one container, with no JADE, clock or thread. It records what the agents send
 * and receive in an outbox, submits that, and under discard holds each message until its outcome.
 */
@NullMarked
package org.scripwatch.bank.internal.outbox;

import org.jspecify.annotations.NullMarked;
