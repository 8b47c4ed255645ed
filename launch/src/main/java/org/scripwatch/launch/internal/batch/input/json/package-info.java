/** JSON Lines, and the JSON that platforms export. */
@NullMarked
package org.scripwatch.launch.internal.batch.input.json;

import org.jspecify.annotations.NullMarked;
