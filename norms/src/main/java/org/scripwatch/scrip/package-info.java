/** What a caller sees of the scrip mechanism: how a post ends. */
@NullMarked
package org.scripwatch.scrip;

import org.jspecify.annotations.NullMarked;
