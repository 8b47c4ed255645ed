/** The words of the scrip mechanism that callers meet: its variants and a post's outcomes. */
@NullMarked
package org.scripwatch.scrip;

import org.jspecify.annotations.NullMarked;
