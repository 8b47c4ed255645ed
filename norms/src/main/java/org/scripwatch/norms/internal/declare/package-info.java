/** Translates models of Declare, the language of process constraints, into norms of version 3. */
@NullMarked
package org.scripwatch.norms.internal.declare;

import org.jspecify.annotations.NullMarked;
