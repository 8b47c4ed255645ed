/** Text files without columns: one post a line, a saved chat, and JADE's saved messages. */
@NullMarked
package org.scripwatch.launch.internal.batch.input.plain;

import org.jspecify.annotations.NullMarked;
