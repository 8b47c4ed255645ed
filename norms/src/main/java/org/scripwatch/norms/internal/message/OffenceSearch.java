package org.scripwatch.norms.internal.message;

import java.util.List;

/**
 * One place at which a norm looks for an agent's violations and breaches.
 *
 * @param norms the ids of the norms that count, each once
 */
public record OffenceSearch(List<String> norms, Party who, int atLeast, long reachMillis) {}
