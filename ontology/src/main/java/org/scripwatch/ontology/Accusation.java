package org.scripwatch.ontology;

import jade.content.Concept;
import java.util.List;

/**
 * A violation or a breach in a conversation, with all that shows it.
 *
 * @param receiver for whom the norm fails; empty if it does not mention the receiver
 * @param witnesses the numbers of the other messages that show it, oldest first
 */
public record Accusation(Violation violation, String receiver, List<Long> witnesses)
    implements Concept {}
