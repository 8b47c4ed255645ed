/** Runs a kernel, once or many times, and turns what it counts into means with intervals. */
@NullMarked
package org.scripwatch.engine.internal.runs;

import org.jspecify.annotations.NullMarked;
