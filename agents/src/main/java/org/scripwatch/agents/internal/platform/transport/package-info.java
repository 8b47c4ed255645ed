/** Carries JADE's traffic between nodes, under mutual TLS. */
@NullMarked
package org.scripwatch.agents.internal.platform.transport;

import org.jspecify.annotations.NullMarked;
