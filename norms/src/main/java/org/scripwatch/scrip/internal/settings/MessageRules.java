package org.scripwatch.scrip.internal.settings;

import java.time.Duration;
import java.util.Optional;

/**
 * How a community treats messages. A community without these takes plain posts only.
 *
 * @param memoryMillis how far back a live community's norms can look; a file has no such limit
 * @param messagesPerFee how many messages one token buys
 */
public record MessageRules(OnViolation onViolation, long memoryMillis, int messagesPerFee) {
  /** The default, and in ledger format 2 the only choice. */
  public static final int MESSAGES_PER_FEE = 64;

  /** The members who neither send nor receive, so that every conversation has monitors. */
  public static final int OUTSIDERS = 3;

  /** Two who talk, and the outsiders. */
  public static final int FEWEST_MEMBERS = 2 + OUTSIDERS;

  /** What becomes of a message that breaks a norm. */
  public enum OnViolation {
    /** It is dropped: it is no history, answers nothing and opens no obligation. */
    DISCARD,
    /** It goes through, and the evidence is recorded. */
    FLAG
  }

  /** With the usual fee. */
  public MessageRules(OnViolation onViolation, long memoryMillis) {
    this(onViolation, memoryMillis, MESSAGES_PER_FEE);
  }

  /** One fee pays for many checks, so rewards must be shared out, and members need more tokens. */
  public static Scenario withDefaults(Scenario scenario) {
    return scenario
        .withDefault(Key.PAYOUT, "split")
        .withDefault(Key.TOKENS_PER_AGENT, "8")
        .withDefault(Key.THRESHOLD, "10");
  }

  /** Reads them, and refuses the settings under which a message could go unchecked. */
  public static MessageRules read(Scenario scenario, Settings settings) {
    if (settings.strategic()) {
      throw scenario.refusal(
          Key.SETTING, "inadvertent for messages, since a chance of a check deters no breach");
    } else if (settings.whenNoVolunteer() != NoVolunteer.HOLD) {
      throw scenario.refusal(
          Key.WHEN_NO_VOLUNTEER, "hold for messages, whose checks are always made");
    } else if (settings.agents() < FEWEST_MEMBERS) {
      throw scenario.refusal(
          Key.AGENTS,
          "at least "
              + FEWEST_MEMBERS
              + " for messages, so that three can stay out of every conversation");
    }
    return new MessageRules(
        scenario.word(Key.ON_VIOLATION, OnViolation.class).orElse(OnViolation.DISCARD),
        scenario.duration(Key.MEMORY).orElse(Duration.ofHours(1)).toMillis(),
        messagesPerFee(scenario).orElse(MESSAGES_PER_FEE));
  }

  /** What a scenario says of the fee, if anything. */
  public static Optional<Integer> messagesPerFee(Scenario scenario) {
    return scenario.count(Key.MESSAGES_PER_FEE, 1, 1_000_000);
  }

  /** Whether a bad message goes through. */
  public boolean flags() {
    return onViolation == OnViolation.FLAG;
  }
}
