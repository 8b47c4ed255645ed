package org.scripwatch.ontology;

import jade.content.AgentAction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hired monitor checks a message against the norms, or else an obligation that has fallen due.
 *
 * @param check its post has the number of the message in question
 * @param transcript that message, among the others that the norms could read
 */
public record Examine(Check check, List<Message> transcript, @Nullable Obligation obligation)
    implements AgentAction {}
