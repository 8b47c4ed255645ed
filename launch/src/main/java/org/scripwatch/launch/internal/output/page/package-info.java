/**
 * HTML pages and all charts: the layout, templates that escape their values, and the PNG, SVG and
 * live charts.
 */
@NullMarked
package org.scripwatch.launch.internal.output.page;

import org.jspecify.annotations.NullMarked;
