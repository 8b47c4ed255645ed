/** Patterns of messages, and the transcript in which they are looked up. */
@NullMarked
package org.scripwatch.norms.internal.message;

import org.jspecify.annotations.NullMarked;
