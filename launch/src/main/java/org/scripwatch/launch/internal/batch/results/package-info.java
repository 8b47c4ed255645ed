/** What a run leaves for people and programs: outcomes, a summary and a report. */
@NullMarked
package org.scripwatch.launch.internal.batch.results;

import org.jspecify.annotations.NullMarked;
