/** From ordered batches to certified blocks, and keeping the bankers' ledgers level. */
@NullMarked
package org.scripwatch.bank.internal.replica.chain;

import org.jspecify.annotations.NullMarked;
