package org.scripwatch.scrip.internal.rules;

/** Names a check by what it is made for. */
public sealed interface CheckId {
  /** The check of one post or message. */
  record OfPost(long post) implements CheckId {}

  /**
   * A check that no post pays for, which the rulebook's caller has asked for: of a deadline, or of
   * a whole assignment.
   *
   * @param number counts such checks from 1
   */
  record Standalone(long number) implements CheckId {}

  /**
   * The number that stands for it in the stored state and in draws. It is part of the ledger's
   * format.
   */
  default long code() {
    return this instanceof OfPost own ? own.post() : -((Standalone) this).number();
  }

  /** Reads what {@link #code} gave. */
  static CheckId of(long code) {
    return code > 0 ? new OfPost(code) : new Standalone(-code);
  }
}
