/** Reads the files that users bring. Each format has a package, and so have posts and logs. */
@NullMarked
package org.scripwatch.launch.internal.batch.input;

import org.jspecify.annotations.NullMarked;
