/** What agents do. Each class is a JADE behaviour for one side of one protocol, or serves one. */
@NullMarked
package org.scripwatch.agents.internal.roles;

import org.jspecify.annotations.NullMarked;
