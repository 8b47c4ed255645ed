/** Reading the files that norms name, and writing norms as one line of JSON. */
@NullMarked
package org.scripwatch.norms.internal.source;

import org.jspecify.annotations.NullMarked;
