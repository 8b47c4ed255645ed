/**
 * The supported API for work without agents: simulation, theory, and the interfaces for an
 * enforcement mechanism of your own.
 */
@NullMarked
package org.scripwatch.engine;

import org.jspecify.annotations.NullMarked;
