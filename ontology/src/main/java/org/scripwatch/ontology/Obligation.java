package org.scripwatch.ontology;

import jade.content.Concept;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a norm expects after a message.
 *
 * @param post the number and the author of that message
 * @param receivers the one for whom the norm is judged, or all if it does not mention the receiver.
 *     A monitor gets none in that case.
 * @param deadline the last millisecond at which an answer counts; given to a monitor
 */
public record Obligation(String norm, Post post, List<String> receivers, @Nullable Long deadline)
    implements Concept {}
