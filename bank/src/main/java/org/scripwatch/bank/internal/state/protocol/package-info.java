/**
 * What members and bankers say to each other, free of JADE: signed commands go to the bank, and
 * certified notices come back.
 */
@NullMarked
package org.scripwatch.bank.internal.state.protocol;

import org.jspecify.annotations.NullMarked;
