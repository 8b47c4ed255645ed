/** A banker's files: its ledger and journal in SQLite, and its secret key. */
@NullMarked
package org.scripwatch.bank.internal.storage;

import org.jspecify.annotations.NullMarked;
