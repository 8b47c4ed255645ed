/**
 * The service for communities in ledger format 2, where each message is a command of its sender's
 * member. It is kept as it was released, so that those communities run on until they are restored.
 */
@NullMarked
package org.scripwatch.agents.internal.hosting.service.format2;

import org.jspecify.annotations.NullMarked;
