package org.scripwatch.norms;

/**
 * A broken norm with its evidence. Offsets count Unicode code points of the post's original text.
 *
 * @param norm the id of the norm
 * @param start where the evidence starts
 * @param end where it ends, exclusive
 * @param excerpt the text between the two
 */
public record Violation(String norm, int start, int end, String excerpt) {}
