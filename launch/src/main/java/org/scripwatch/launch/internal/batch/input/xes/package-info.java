/** XES, the standard format of process mining. */
@NullMarked
package org.scripwatch.launch.internal.batch.input.xes;

import org.jspecify.annotations.NullMarked;
