/** The values of a message's fields, and the {@code where} expressions that compare them. */
@NullMarked
package org.scripwatch.norms.internal.field;

import org.jspecify.annotations.NullMarked;
