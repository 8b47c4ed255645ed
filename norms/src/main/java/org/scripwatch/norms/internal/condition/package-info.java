/** The conditions that norms are made of, on a text or on messages. */
@NullMarked
package org.scripwatch.norms.internal.condition;

import org.jspecify.annotations.NullMarked;
