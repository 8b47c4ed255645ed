/** The ledger on disk, and its audit. */
@NullMarked
package org.scripwatch.agents.internal.ledger;

import org.jspecify.annotations.NullMarked;
