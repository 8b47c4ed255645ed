package org.scripwatch.scrip.internal.rules;

/**
 * The units that exist, and how they came to differ from the founders'.
 *
 * @param units the founders' units, less {@code withdrawn}, plus {@code rescaled}
 * @param withdrawn the units that leavers took along
 * @param rescaled the units that all rescales together added; negative if they removed more
 * @param rescales how many there were
 */
public record Supply(long units, long withdrawn, long rescaled, long rescales) {}
