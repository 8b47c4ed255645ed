package org.scripwatch.ontology;

import jade.content.AgentAction;
import org.jspecify.annotations.Nullable;

/**
 * A monitor checks a post against the norms.
 *
 * @param call the number of the bank's call for a monitor
 * @param monitor the member whom the bank addresses
 * @param post given only to the monitor that is hired
 */
public record Check(long call, @Nullable String monitor, @Nullable Post post)
    implements AgentAction {}
