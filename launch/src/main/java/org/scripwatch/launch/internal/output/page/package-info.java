/** What every page shares: the layout, templates that keep text as text, and charts. */
@NullMarked
package org.scripwatch.launch.internal.output.page;

import org.jspecify.annotations.NullMarked;
