/** The founding record, and how anybody who holds it can tell what the bankers agreed on. */
@NullMarked
package org.scripwatch.bank.internal.state.certificate;

import org.jspecify.annotations.NullMarked;
