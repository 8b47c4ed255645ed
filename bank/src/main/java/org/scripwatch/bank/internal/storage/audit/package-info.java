/** Replays a ledger from its founding record, and takes no banker's word for anything. */
@NullMarked
package org.scripwatch.bank.internal.storage.audit;

import org.jspecify.annotations.NullMarked;
