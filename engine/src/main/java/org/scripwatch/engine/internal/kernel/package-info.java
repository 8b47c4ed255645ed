/** Plays the paper's rounds: by the rulebook itself, or by fast twins that tests hold to it. */
@NullMarked
package org.scripwatch.engine.internal.kernel;

import org.jspecify.annotations.NullMarked;
