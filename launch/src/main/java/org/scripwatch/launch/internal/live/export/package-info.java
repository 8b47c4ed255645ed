/**
 * The command {@code export}, which writes a ledger's posts or findings as JSON Lines, CSV or XES.
 * It reads the ledger itself in short steps, so it needs no index and little memory.
 */
@NullMarked
package org.scripwatch.launch.internal.live.export;

import org.jspecify.annotations.NullMarked;
