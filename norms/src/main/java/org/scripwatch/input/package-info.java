/** What a caller sees when a file or a setting is wrong. */
@NullMarked
package org.scripwatch.input;

import org.jspecify.annotations.NullMarked;
