/**
 * What the bank needs of whatever a monitor is hired to read: a post, a message, a deadline or an
 * assignment.
 */
@NullMarked
package org.scripwatch.bank.internal.state.check;

import org.jspecify.annotations.NullMarked;
