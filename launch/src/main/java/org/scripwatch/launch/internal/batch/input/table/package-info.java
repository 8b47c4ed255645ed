/** CSV and its relatives. */
@NullMarked
package org.scripwatch.launch.internal.batch.input.table;

import org.jspecify.annotations.NullMarked;
