/** Mechanisms in which members read and punish each other, unpaid. */
@NullMarked
package org.scripwatch.engine.internal.rivals.peers;

import org.jspecify.annotations.NullMarked;
