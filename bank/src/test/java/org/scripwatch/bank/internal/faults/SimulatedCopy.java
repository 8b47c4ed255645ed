package org.scripwatch.bank.internal.faults;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.outbox.MessageCopy;
import org.scripwatch.bank.internal.outbox.MessageDraft;
import org.scripwatch.bank.internal.outbox.Rejection;
import org.scripwatch.bank.internal.outbox.Stamp;
import org.scripwatch.bank.internal.state.protocol.Notice;

/**
 * One receiver's copy of a letter, in the container that has it just now.
 *
 * @param isSubstitute whether it is the failure that the letter's sender gets in its place
 */
record SimulatedCopy(SimulatedContainer here, Letter letter, String addressee, boolean isSubstitute)
    implements MessageCopy {
  Letter.Fate fate() {
    return letter.fates.get(addressee);
  }

  @Override
  public String sender() {
    return isSubstitute ? addressee : letter.sender;
  }

  @Override
  public String receiver() {
    return isSubstitute ? letter.sender : addressee;
  }

  @Override
  public long size() {
    return 500L + letter.padding;
  }

  @Override
  public boolean isForHere() {
    return here.traders.homeOf(receiver()) == here;
  }

  @Override
  public MessageDraft draft(String salt) {
    return isSubstitute
        ? MessageDraft.of(
            sender(),
            List.of(receiver()),
            false,
            letter.id(),
            new MessageDraft.Content("failure", "", Map.of()),
            salt)
        : letter.draft(List.of(addressee), false, salt);
  }

  @Override
  public Optional<MessageDraft> redraft(String salt, boolean toAll, String conversation) {
    return Optional.of(
        toAll && !isSubstitute ? letter.draft(letter.receivers(), true, salt) : draft(salt));
  }

  @Override
  public List<MessageCopy> substitutes(Rejection why) {
    if (isSubstitute) {
      return List.of();
    }
    here.traders.require(
        fate().arrivedAt < 0 && fate().rejection == null,
        "a message was turned back after its end",
        letter);
    fate().rejection = why;
    here.held.remove(this);
    return List.of(new SimulatedCopy(here, letter, addressee, true));
  }

  @Override
  public boolean standsFor(Notice.Decided outcome) {
    return isSubstitute;
  }

  @Override
  public void arrives(String conversation) {
    here.traders.require(
        conversation.equals(letter.id()), "a message changed its conversation", letter);
  }

  @Override
  public void send(@Nullable Stamp stamp) {
    here.held.remove(this);
    SimulatedContainer there = here.traders.homeOf(receiver());
    there.accept(
        new SimulatedCopy(there, letter, addressee, isSubstitute),
        stamp == null ? "" : stamp.line(),
        there == here);
  }

  @Override
  public void post() {
    here.held.remove(this);
    if (!isSubstitute) {
      here.traders.receive(letter, addressee, here.clock());
    }
  }

  /** Its container has died, or was down when it came. */
  void die() {
    fate().diedOnItsWay |= !isSubstitute;
  }
}
