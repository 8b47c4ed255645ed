/**
 * Reading what people wrote: text files in their many encodings, and YAML with its line numbers.
 */
@NullMarked
package org.scripwatch.input.internal;

import org.jspecify.annotations.NullMarked;
