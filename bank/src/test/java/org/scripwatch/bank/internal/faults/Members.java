package org.scripwatch.bank.internal.faults;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Pass;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.protocol.Affiliation;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.norms.Norms;

/** Honest members who always volunteer, and who ask again as real ones do. */
final class Members {
  static final List<String> NAMES = List.of("a", "b", "c", "d", "e", "f");
  static final Norms NORMS =
      Norms.parse("norms: [{id: no-spam, forbid: {terms: [spam]}}]", "the test's norms");

  private static final long FIRST_WAIT_MILLIS = 2000;
  private static final long LONGEST_WAIT_MILLIS = 16_000;

  private static final class Member {
    final Identity identity;
    final Map<Long, Signed> inFlight = new TreeMap<>();
    long sequence;
    long heard;
    long recorded;

    /** What it says of its own membership, until the bank has heard it. */
    @Nullable Signed joining;

    boolean announcing;
    boolean leaving;
    boolean expelled;
    long number;

    long waitMillis;
    long due;

    Member(Identity identity) {
      this.identity = identity;
    }

    void waitFrom(long now, long millis) {
      waitMillis = Math.min(millis, LONGEST_WAIT_MILLIS);
      due = now + waitMillis;
    }
  }

  /** The outcomes, in the order in which their posters learnt them. */
  final List<Notice.Decided> outcomes = new ArrayList<>();

  /** Whether the next monitor who is given a bad post approves it. */
  boolean overlook;

  /** The node that owns a member, if any does. */
  Function<String, Optional<Identity>> owners = name -> Optional.empty();

  private final World world;
  private final List<Member> members;
  private final Map<String, String> texts = new HashMap<>();
  private int submitted;

  Members(World world, List<Identity> identities) {
    this.world = world;
    members = new ArrayList<>(identities.stream().map(Member::new).toList());
  }

  /** In a live community nobody is called before this. */
  void announce() {
    members.forEach(this::announce);
  }

  boolean areWelcome() {
    return members.stream().noneMatch(member -> member.announcing);
  }

  void join() {
    Member member = new Member(world.secret.member("newcomer " + members.size()));
    members.add(member);
    PublicKey key = member.identity.publicKey();
    String ticket =
        world.passFor(Pass.Kind.MEMBER, members.size()).claim(member.identity.name(), key);
    member.joining = issue(member, new Command.Join(++member.number, key.toString(), ticket));
    announce(member);
  }

  /** The last founder or a newcomer leaves, unless it waits for something. */
  void leave(int choice) {
    Member member = members.get(NAMES.size() - 1 + choice % (members.size() - NAMES.size() + 1));
    if (member.inFlight.isEmpty() && !member.announcing) {
      member.leaving = true;
      member.waitFrom(world.network.now, 0);
    }
  }

  /**
   * Picks a member to expel, whose posts are all on record and who from now on only tries to get
   * back in. It still asks for its outcomes.
   */
  Optional<String> silence(int choice) {
    Member member = members.get(NAMES.size() - 1 + choice % (members.size() - NAMES.size() + 1));
    if (member.expelled || member.joining != null || member.recorded < member.sequence) {
      return Optional.empty();
    }
    member.expelled = true;
    return Optional.of(member.identity.name());
  }

  boolean isLeaving(String name) {
    return named(name).leaving || named(name).expelled;
  }

  List<PublicKey> expelledKeys() {
    return members.stream()
        .filter(member -> member.expelled)
        .map(member -> member.identity.publicKey())
        .toList();
  }

  int submitted() {
    return submitted;
  }

  String textOf(Notice.Decided outcome) {
    return texts.get(outcome.member() + outcome.sequence());
  }

  boolean areServed() {
    return outcomes.size() == submitted;
  }

  /** Every third post breaks the norm. */
  void submit(int poster) {
    List<Member> posters =
        members.stream().filter(m -> !m.leaving && !m.expelled && m.joining == null).toList();
    submit(posters.get(poster % posters.size()).identity.name(), text -> null);
  }

  /** Submits what the function makes of the next text, and gives its sequence number. */
  long submit(String sender, Function<String, MessageDetails> message) {
    Member member = named(sender);
    String text = (++submitted % 3 == 0 ? "spam " : "post ") + submitted + ".";
    member.sequence++;
    texts.put(member.identity.name() + member.sequence, text);
    MessageDetails details =
        Optional.ofNullable(message.apply(text)).map(own -> own.having(member.heard)).orElse(null);
    member.inFlight.put(
        member.sequence, issue(member, new Command.Submit(member.sequence, "", text, details)));
    member.waitFrom(world.network.now, FIRST_WAIT_MILLIS);
    return member.sequence;
  }

  void hear(Notice notice) {
    if (notice instanceof Notice.Breached) {
      // Its sender need not be a member.
      return;
    }
    Member member = named(notice.member());
    if (notice instanceof Notice.Recorded recorded) {
      member.recorded = Math.max(member.recorded, recorded.sequence());
    } else if (notice instanceof Notice.Welcomed) {
      member.announcing = false;
      member.joining = null;
    } else if (notice instanceof Notice.Absent absent
        && absent.number() == member.number
        && !member.leaving) {
      announce(member);
    } else if (notice instanceof Notice.Called called) {
      // The last founder knows only the protocol of release 0.2.0, and takes one check at a time.
      issue(
          member,
          new Command.Propose(
              called.call(), world.founding.hasAssignments() && !called.member().equals("f")));
    } else if (notice instanceof Notice.Hired hired) {
      Command.Verdict verdict = hired.judge(world.checks.seals.epochs().normsFor(hired.post()));
      issue(member, overlook ? new Command.Verdict(hired.call(), null) : verdict);
      overlook &= verdict.violation() == null;
    } else if (notice instanceof Notice.Decided decided
        && member.inFlight.remove(decided.sequence()) != null) {
      outcomes.add(decided);
      member.heard = Math.max(member.heard, decided.sequence());
      world.orders.ifPresent(orders -> orders.hear(decided));
      member.waitFrom(world.network.now, FIRST_WAIT_MILLIS);
    }
  }

  void step() {
    for (Member member : members) {
      if (world.network.now >= member.due) {
        member.inFlight.values().forEach(this::send);
        Optional.ofNullable(member.joining).ifPresent(this::send);
        if (member.expelled) {
          PublicKey key = member.identity.publicKey();
          String ticket =
              world
                  .passFor(Pass.Kind.MEMBER, 1000 + members.indexOf(member))
                  .claim(member.identity.name(), key);
          issue(member, new Command.Join(member.number + 2, key.toString(), ticket));
        }
        if (member.announcing) {
          issue(member, announcement(member));
        } else if (member.leaving) {
          issue(member, new Command.Leave(member.number + 1));
        }
        member.waitFrom(world.network.now, Math.max(FIRST_WAIT_MILLIS, 2 * member.waitMillis));
      }
    }
  }

  private void announce(Member member) {
    member.announcing = true;
    issue(member, announcement(member));
    member.waitFrom(world.network.now, FIRST_WAIT_MILLIS);
  }

  private Command announcement(Member member) {
    Optional<Affiliation> node =
        owners
            .apply(member.identity.name())
            .map(owner -> owner.affiliate(world.founding.community(), member.identity));
    return new Command.Announce(++member.number, "here", 0, node.orElse(null));
  }

  private Member named(String name) {
    return members.stream().filter(m -> m.identity.name().equals(name)).findFirst().orElseThrow();
  }

  private Signed issue(Member member, Command command) {
    Signed signed = member.identity.sign(world.founding.community(), command);
    send(signed);
    return signed;
  }

  private void send(Signed signed) {
    for (Machine machine : world.machines) {
      world.network.send(Network.MEMBERS, machine.seat, () -> machine.admit(signed));
    }
  }
}
