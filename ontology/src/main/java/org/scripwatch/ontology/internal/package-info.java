/** How text travels in SL and in signed lines. */
@NullMarked
package org.scripwatch.ontology.internal;

import org.jspecify.annotations.NullMarked;
