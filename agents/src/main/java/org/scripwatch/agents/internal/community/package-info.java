/** Founds a community, and hosts its agents in this JVM. */
@NullMarked
package org.scripwatch.agents.internal.community;

import org.jspecify.annotations.NullMarked;
