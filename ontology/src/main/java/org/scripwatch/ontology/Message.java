package org.scripwatch.ontology;

import jade.content.Concept;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A message of a conversation, or as much of it as the receiver may know.
 *
 * @param post its number, sender, sequence number and text
 * @param conversation left out for a monitor
 * @param time the bank's time for it, in milliseconds
 */
public record Message(
    Post post,
    @Nullable String conversation,
    String act,
    List<String> receivers,
    List<Field> fields,
    @Nullable Long time)
    implements Concept {}
