/** Whole norms: how a file of them is read, and what they say of messages. */
@NullMarked
package org.scripwatch.norms.internal.rule;

import org.jspecify.annotations.NullMarked;
