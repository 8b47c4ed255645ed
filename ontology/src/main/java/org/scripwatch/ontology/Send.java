package org.scripwatch.ontology;

import jade.content.AgentAction;
import org.jspecify.annotations.Nullable;

/**
 * The bank takes a message, and has it and its obligations checked.
 *
 * @param after the author and the sequence number of a message that must be recorded first
 * @param heard the last of its own sequence numbers whose outcome the sender knows, or 0
 * @param closes whether it is the last message of a complete event log; false in a live community
 */
public record Send(Message message, @Nullable Post after, long heard, boolean closes)
    implements AgentAction {}
