package org.scripwatch.bank.internal.storage.history;

/** What the index counts. Each count stands under a subject and a detail. */
public enum Tally {
  /** All posts, by act. It has no subject. */
  ALL,
  /** An agent's posts, by act. */
  SENT,
  /** The messages from an agent, by receiver. */
  SENT_TO,
  /** The messages to an agent, by sender. */
  GOT_FROM,
  /** An agent's violations and breaches, by norm. */
  BROKE,
  /** A norm's findings, by outcome. */
  FOUND,
  /** The posts that a norm could concern, by act. */
  CONCERNED,
  /**
   * How often a norm applied to those, unless it takes other messages to tell. It has no detail.
   */
  APPLIED,
  /**
   * The messages that a norm could read, by each of its fields that they had; and all of them,
   * under no detail.
   */
  HAD_FIELD,
  /** The messages on which a norm's {@code where} could not be worked out. It has no detail. */
  MISFIT
}
