/**
 * The {@code run} command: feeds a file of posts, or generated rounds, to a community, and resumes
 * a run that was cut short.
 */
@NullMarked
package org.scripwatch.launch.internal.batch.run;

import org.jspecify.annotations.NullMarked;
