/** All that starts JADE, and the few habits that our agents share on it. */
@NullMarked
package org.scripwatch.agents.internal.platform;

import org.jspecify.annotations.NullMarked;
