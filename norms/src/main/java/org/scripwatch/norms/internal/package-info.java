/** The conditions that norms are made of, and the folded text that they match against. */
@NullMarked
package org.scripwatch.norms.internal;

import org.jspecify.annotations.NullMarked;
