/** What a banker is given from outside: its settings, and a way to send messages. */
@NullMarked
package org.scripwatch.bank.internal.replica.seat;

import org.jspecify.annotations.NullMarked;
