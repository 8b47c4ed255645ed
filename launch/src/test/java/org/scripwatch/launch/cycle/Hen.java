package org.scripwatch.launch.cycle;

import org.scripwatch.launch.cycle.internal.Egg;

/** Half of a cycle between a package and its own subpackage, for the architecture's test. */
public record Hen(Egg laid) {}
