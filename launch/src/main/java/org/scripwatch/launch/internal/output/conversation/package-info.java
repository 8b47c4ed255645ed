/**
 * Norms, findings and conversations as people read them. A run's report and the served pages share
 * these.
 */
@NullMarked
package org.scripwatch.launch.internal.output.conversation;

import org.jspecify.annotations.NullMarked;
