package org.scripwatch.bank.internal.state.conversation;

/** What conversations need to know of the members. */
public interface MemberList {
  /** The name of the member at an index that is in use. */
  String nameOf(int member);

  /** Whether somebody of this name is a member. */
  boolean includes(String name);

  /** Whether a member has as many submissions in flight as it may. */
  boolean isFull(String name);

  /** A member's index, or {@link Rulebook#NOBODY}. */
  int indexOf(String name);

  /** Whether somebody of this name is a member, and has said where it is. */
  boolean hasAnnounced(String name);

  /** How many members there are. */
  int count();
}
