/** Scrip, and the other mechanisms in which tokens pay for reading. */
@NullMarked
package org.scripwatch.engine.internal.rivals.tokens;

import org.jspecify.annotations.NullMarked;
