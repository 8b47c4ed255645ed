/** What every banker and every audit must compute alike. It has no I/O, clock or threads. */
@NullMarked
package org.scripwatch.bank.internal.state;

import org.jspecify.annotations.NullMarked;
