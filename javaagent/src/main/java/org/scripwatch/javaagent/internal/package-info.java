/** All that the Java agent adds to an application's class path. It uses nothing but Java 8. */
@NullMarked
package org.scripwatch.javaagent.internal;

import org.jspecify.annotations.NullMarked;
