package org.scripwatch.launch.cycle.internal;

import org.scripwatch.launch.cycle.Hen;

/** The other half. */
public record Egg(Hen hatched) {}
