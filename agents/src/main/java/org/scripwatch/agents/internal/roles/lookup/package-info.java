/** Questions about one member or one post, whose answers need more than one banker's word. */
@NullMarked
package org.scripwatch.agents.internal.roles.lookup;

import org.jspecify.annotations.NullMarked;
