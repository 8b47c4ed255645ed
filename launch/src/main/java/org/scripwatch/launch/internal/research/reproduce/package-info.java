/** Repeats the paper's experiments, draws its figures, and judges its claims by stated rules. */
@NullMarked
package org.scripwatch.launch.internal.research.reproduce;

import org.jspecify.annotations.NullMarked;
