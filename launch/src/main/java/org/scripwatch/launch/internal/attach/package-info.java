/**
 * What the Java agent runs in its own class loader: it changes JADE's container, and adds the
 * service to each.
 */
@NullMarked
package org.scripwatch.launch.internal.attach;

import org.jspecify.annotations.NullMarked;
