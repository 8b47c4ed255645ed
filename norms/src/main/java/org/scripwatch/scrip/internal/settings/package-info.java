/**
 * The mechanism's parameters, the money that follows from them, and how they are read and checked.
 */
@NullMarked
package org.scripwatch.scrip.internal.settings;

import org.jspecify.annotations.NullMarked;
