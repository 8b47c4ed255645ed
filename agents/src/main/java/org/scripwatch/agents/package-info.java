/** The agents that a JADE platform starts: bankers and members. */
@NullMarked
package org.scripwatch.agents;

import org.jspecify.annotations.NullMarked;
