/** Public banking: bankers hand out their ledger, and any member replays it as it grows. */
@NullMarked
package org.scripwatch.agents.internal.roles.follower;

import org.jspecify.annotations.NullMarked;
