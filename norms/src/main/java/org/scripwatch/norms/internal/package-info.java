/**
 * The norms' language. Its packages build on each other: source, field, message, condition, rule.
 */
@NullMarked
package org.scripwatch.norms.internal;

import org.jspecify.annotations.NullMarked;
