/**
 * The JADE behaviours and agents that all roles build on, and how they find each other in the DF.
 */
@NullMarked
package org.scripwatch.agents.internal.platform.behaviours;

import org.jspecify.annotations.NullMarked;
