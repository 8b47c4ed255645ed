/** What a large community does in the long run, and whether its members gain by monitoring. */
@NullMarked
package org.scripwatch.engine.internal.theory;

import org.jspecify.annotations.NullMarked;
