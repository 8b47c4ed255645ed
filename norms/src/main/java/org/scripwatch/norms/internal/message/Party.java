package org.scripwatch.norms.internal.message;

import org.scripwatch.input.internal.Words;
import org.scripwatch.input.internal.Yaml;

/** One of the two ends of the judged message. */
public enum Party {
  SENDER,
  RECEIVER;

  /** In version 3, the sender of a log's message that names none. No JADE agent has this name. */
  public static final String UNKNOWN = "@unknown";

  /** Reads it from a norm. */
  public static Party read(Yaml node) {
    return Words.parse(Party.class, node.text())
        .orElseThrow(
            () ->
                node.error(
                    "expected sender or receiver but found '%s'; to name agents, give them a role"
                        .formatted(node.text())));
  }

  /** Its name, given both. */
  public String of(String sender, String receiver) {
    return this == SENDER ? sender : receiver;
  }
}
