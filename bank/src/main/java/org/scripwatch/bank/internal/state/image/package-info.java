/** The bank's state as frozen bytes with a digest, which bankers sign after every block. */
@NullMarked
package org.scripwatch.bank.internal.state.image;

import org.jspecify.annotations.NullMarked;
