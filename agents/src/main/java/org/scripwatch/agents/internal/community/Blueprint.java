package org.scripwatch.agents.internal.community;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.scripwatch.agents.internal.certificate.Founding.Charter;

/**
 * All that it takes to found a community.
 *
 * @param members the founders' names, which may be any text
 * @param timeOut how long a call waits; empty for ever
 */
public record Blueprint(
    Charter charter, List<String> members, Population population, Optional<Duration> timeOut) {}
