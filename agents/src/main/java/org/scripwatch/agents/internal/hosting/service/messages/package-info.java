/**
 * JADE's messages as the service sees them: which are governed, what the norms read of them, which
 * conversation they belong to, and what agents get in place of one that is not delivered.
 */
@NullMarked
package org.scripwatch.agents.internal.hosting.service.messages;

import org.jspecify.annotations.NullMarked;
