package org.scripwatch.bank.internal.state.machine;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Pass;
import org.scripwatch.bank.internal.state.conversation.MemberList;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.protocol.Affiliation;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Objections;
import org.scripwatch.scrip.internal.rules.MemberChanges;
import org.scripwatch.scrip.internal.rules.Rulebook;

/**
 * Decides who joins, posts and leaves. In a closed community the founders post, and that is all.
 */
final class Admission implements MemberList {
  private final Founding founding;
  private final Roster roster;
  private final Leavers leavers;
  private final OpenPosts openPosts;
  private final Rulebook rulebook;
  private final boolean live;
  final Expelled expelled;

  Admission(
      Founding founding, Roster roster, Leavers leavers, OpenPosts openPosts, Rulebook rulebook) {
    this.founding = founding;
    this.roster = roster;
    this.leavers = leavers;
    this.openPosts = openPosts;
    this.rulebook = rulebook;
    live = founding.isLive();
    expelled = new Expelled(founding);
  }

  static @Nullable PublicKey keyOf(Command.Join join) {
    try {
      return PublicKey.parse(join.key());
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  /** Why a command is turned down that the member of its name has not signed, if there is one. */
  String objectionToStranger(String name, boolean isKnown, Predicate<PublicKey> isSignedBy) {
    if (expelled.signed(name, isSignedBy)) {
      return Objections.EXPELLED;
    }
    return isKnown ? Objections.WRONG_SIGNATURE : Objections.UNKNOWN_SIGNER;
  }

  /** Why an authentic command is turned down. A repeat of one that took effect is not. */
  Optional<String> objection(String name, PublicKey key, Command command) {
    if (isBarred(name, key, command)) {
      return Optional.of(Objections.EXPELLED);
    } else if (command instanceof Command.OfMembership && !live) {
      return Optional.of("the community is closed: its members are those who founded it");
    } else if (command instanceof Command.Submit submit
        && submit.message() != null
        && !founding.takesMessages()) {
      return Optional.of("the community takes only plain posts");
    } else if (command.format() > founding.format()
        || (command.format() > 2 && !founding.takesMessages())) {
      return Optional.of("only a community of messages in ledger format 3 takes this command");
    } else if (command instanceof Command.Announce here && !hasConsent(name, key, here.node())) {
      return Optional.of("the node has not agreed to own this member");
    } else if (command instanceof Command.Join join) {
      return objection(name, key, join);
    } else if (command instanceof Command.Submit submit
        && live
        && rulebook.membership().isLeaving(roster.indexOf(name))
        && submit.sequence() > openPosts.lastSequence(roster.indexOf(name))) {
      return Optional.of("the member is leaving");
    }
    return Optional.empty();
  }

  private boolean hasConsent(String name, PublicKey key, @Nullable Affiliation node) {
    try {
      return node == null
          || PublicKey.parse(node.key())
              .signed(
                  Affiliation.consent(founding.community(), name, key.toString()),
                  node.signature());
    } catch (IllegalArgumentException noKey) {
      return false;
    }
  }

  /** An expelled member may still repeat a post, to hear its outcome. It gets no more calls. */
  private boolean isBarred(String name, PublicKey key, Command command) {
    return expelled.includes(key)
        && (command instanceof Command.OfMembership
            || (command instanceof Command.Submit submit
                && submit.sequence() > openPosts.lastSequence(roster.indexOf(name))));
  }

  /** The member of this name, or else the last to have left under it. */
  Optional<Roster.Member> lastCalled(String name) {
    return Optional.ofNullable(roster.find(name)).or(() -> leavers.lastCalled(name));
  }

  /** Bars a member's key, and has it leave unless it has left. */
  void expel(String name) {
    expelled.add(new Founding.Member(name, lastCalled(name).orElseThrow().key()));
    if (includes(name)) {
      rulebook.membership().leave(roster.indexOf(name));
    }
  }

  private Optional<String> objection(String name, PublicKey key, Command.Join join) {
    Roster.Member namesake = roster.find(name);
    if (namesake != null && namesake.key().equals(key)) {
      return Optional.empty();
    }
    OptionalLong serial = serialOf(join, name, key);
    // This comes first, since whoever has used the invitation may have taken its name too.
    if (serial.isPresent() && leavers.isUsed(serial.getAsLong())) {
      return Optional.of(Objections.INVITATION_USED);
    } else if (namesake != null) {
      return Optional.of(Objections.NAME_TAKEN);
    } else if (!Limits.isName(name)) {
      return Optional.of(
          "a name needs 1 to " + Limits.NAME_LENGTH + " characters, and no control character");
    } else if (roster.members().size() >= Limits.MEMBERS) {
      return Optional.of("the community is full, with " + roster.members().size() + " members");
    } else if (roster.members().values().stream().anyMatch(member -> member.key().equals(key))) {
      return Optional.of("the key is another member's");
    } else if (join.ticket().isEmpty()) {
      return objectionWithoutTicket(join);
    }
    return serial.isEmpty()
        ? Optional.of("the invitation is not valid for a member of this community")
        : Optional.empty();
  }

  private Optional<String> objectionWithoutTicket(Command.Join join) {
    if (!founding.governance().orElseThrow().open()) {
      return Optional.of("joining needs an invitation from the operator");
    }
    return join.number() <= leavers.horizon()
        ? Optional.of(
            "the number must exceed " + leavers.horizon() + ", unless there is an invitation")
        : Optional.empty();
  }

  /** Applies a command that met no objection. */
  boolean takesEffect(String name, Command.OfMembership command) {
    int index = roster.indexOf(name);
    if (command instanceof Command.Join join) {
      return index == Rulebook.NOBODY && join(name, join);
    }
    Roster.Member member = roster.get(index);
    MemberChanges membership = rulebook.membership();
    if (command.number() <= member.number()) {
      return false;
    } else if (command instanceof Command.Announce here) {
      roster.put(index, member.at(here.address(), here.number()));
      openPosts.setLastSequence(
          index, Math.max(openPosts.lastSequence(index), here.lastSequence()));
      openPosts.tell(new Notice.Welcomed(name, here.number()));
      membership.announce(index);
      return true;
    } else if (!(command instanceof Command.Leave)) {
      throw Command.unhandled(command);
    } else if (membership.isLeaving(index)) {
      return false;
    }
    roster.put(index, member.at(member.address(), command.number()));
    membership.leave(index);
    return true;
  }

  private boolean join(String name, Command.Join join) {
    PublicKey key = PublicKey.parse(join.key());
    Optional<Leavers.Leaver> before = leavers.find(key);
    if (before.filter(leaver -> join.number() <= leaver.member().number()).isPresent()) {
      return false;
    }
    serialOf(join, name, key).ifPresent(leavers::use);
    int index = rulebook.membership().join(before.filter(Leavers.Leaver::suspended).isPresent());
    roster.put(index, new Roster.Member(name, key, "", join.number(), rulebook.nextPost()));
    openPosts.setLastSequence(index, before.map(Leavers.Leaver::lastSequence).orElse(0L));
    return true;
  }

  private OptionalLong serialOf(Command.Join join, String name, PublicKey key) {
    return Pass.honoured(join.ticket(), founding, Pass.Kind.MEMBER, name, key);
  }

  /** How many more posts a member may submit now. A newcomer first says where its numbers go on. */
  long roomForPosts(int index) {
    if (!live) {
      return Long.MAX_VALUE;
    }
    Roster.Member member = roster.get(index);
    return member.firstPost() > 0 && member.address().isEmpty()
        ? 0
        : Limits.POSTS_IN_FLIGHT - rulebook.membership().postsInFlight(index);
  }

  /**
   * Whether a member has not had this sequence number recorded. One that is away may come back with
   * it.
   */
  boolean mayYetSubmit(String name, long sequence) {
    int index = roster.indexOf(name);
    return index != Rulebook.NOBODY
        && sequence > openPosts.lastSequence(index)
        && !(live && rulebook.membership().isLeaving(index));
  }

  @Override
  public String nameOf(int member) {
    return roster.get(member).name();
  }

  @Override
  public boolean includes(String name) {
    return roster.find(name) != null;
  }

  @Override
  public int indexOf(String name) {
    return roster.indexOf(name);
  }

  @Override
  public boolean hasAnnounced(String name) {
    Roster.Member member = roster.find(name);
    return member != null && !member.address().isEmpty();
  }

  @Override
  public int count() {
    return roster.members().size();
  }

  @Override
  public boolean isFull(String name) {
    return includes(name)
        && rulebook.membership().postsInFlight(roster.indexOf(name)) >= Limits.POSTS_IN_FLIGHT;
  }

  LastNumbers numbersOf(String name, PublicKey key) {
    Roster.Member member = roster.find(name);
    if (member != null && member.key().equals(key)) {
      return new LastNumbers(true, member.number(), openPosts.lastSequence(roster.indexOf(name)));
    }
    Optional<Leavers.Leaver> before = leavers.find(key);
    return new LastNumbers(
        false,
        Math.max(leavers.horizon(), before.map(leaver -> leaver.member().number()).orElse(0L)),
        before.map(Leavers.Leaver::lastSequence).orElse(0L));
  }

  boolean isOpen(Command.Lapse motion) {
    if (motion instanceof Command.Dismiss dismiss) {
      int index = roster.indexOf(dismiss.member());
      return live
          && index != Rulebook.NOBODY
          && rulebook.membership().isAway(index)
          && roster.get(index).number() == dismiss.number();
    }
    return live && rulebook.membership().mayExpire(((Command.Expire) motion).post());
  }

  void carry(Command.Lapse motion) {
    if (motion instanceof Command.Dismiss dismiss) {
      rulebook.membership().leave(roster.indexOf(dismiss.member()));
    } else {
      rulebook.membership().expire(((Command.Expire) motion).post());
    }
  }
}
