/**
 * The index beside a ledger, through which its history is searched. It holds nothing that the
 * ledger does not, so it can be deleted at any time.
 */
@NullMarked
package org.scripwatch.bank.internal.storage.history;

import org.jspecify.annotations.NullMarked;
