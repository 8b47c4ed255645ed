/** Mechanisms in which an organisation reads the posts, or pays for that. */
@NullMarked
package org.scripwatch.engine.internal.rivals.central;

import org.jspecify.annotations.NullMarked;
