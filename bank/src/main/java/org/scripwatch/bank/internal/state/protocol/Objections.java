package org.scripwatch.bank.internal.state.protocol;

import java.util.List;

/** The bank's objections that a member's node has to recognise. */
public final class Objections {
  /** To all that is signed with an expelled member's key. */
  public static final String EXPELLED = "the operator has expelled this member";

  /** To a join under another member's name. */
  public static final String NAME_TAKEN = "the name is taken; choose another";

  /** To a join with a pass that somebody has joined with. */
  public static final String INVITATION_USED =
      "the invitation has been used; ask the operator for another";

  /** To a command under a name that no member has. */
  public static final String UNKNOWN_SIGNER = "the signer is unknown";

  /** To a command that the member of that name has not signed. */
  public static final String WRONG_SIGNATURE = "the signature is wrong";

  private Objections() {}

  /** Whether asking again is of no use. */
  public static boolean isFinal(String objection) {
    return List.of(EXPELLED, NAME_TAKEN, INVITATION_USED).contains(objection);
  }

  /** Whether it says no more than that the signer has not joined. */
  public static boolean isToStranger(String objection) {
    return objection.equals(UNKNOWN_SIGNER) || objection.equals(WRONG_SIGNATURE);
  }
}
