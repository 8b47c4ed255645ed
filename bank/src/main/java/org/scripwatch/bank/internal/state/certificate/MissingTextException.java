package org.scripwatch.bank.internal.state.certificate;

/** The rules need the text of an erased post, and nothing stands in for it. */
public final class MissingTextException extends RuntimeException {
  /** Takes what needs the text, such as "a notice". */
  public MissingTextException(String needer) {
    super(needer + " needs the text of an erased post");
  }
}
