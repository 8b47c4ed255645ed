/** What commands print: progress on standard error, and JSON. */
@NullMarked
package org.scripwatch.launch.internal.console;

import org.jspecify.annotations.NullMarked;
