package org.scripwatch.agents.internal.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.scripwatch.agents.internal.keys.Identity;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Notice;
import org.scripwatch.agents.internal.protocol.Signed;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.Violation;

/** Honest members who always volunteer, and who ask again as a real poster does. */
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

  private final World world;
  private final List<Member> members;
  private int submitted;

  Members(World world, List<Identity> identities) {
    this.world = world;
    members = identities.stream().map(Member::new).toList();
  }

  int submitted() {
    return submitted;
  }

  boolean areServed() {
    return outcomes.size() == submitted;
  }

  /** Every third post breaks the norm. */
  void submit(int poster) {
    Member member = members.get(poster % members.size());
    String text = (++submitted % 3 == 0 ? "spam " : "post ") + submitted;
    member.sequence++;
    member.inFlight.put(
        member.sequence, issue(member, new Command.Submit(member.sequence, "", text)));
    member.waitFrom(world.network.now, FIRST_WAIT_MILLIS);
  }

  void hear(Notice notice) {
    Member member = members.get(NAMES.indexOf(notice.member()));
    if (notice instanceof Notice.Called called) {
      issue(member, new Command.Propose(called.call()));
    } else if (notice instanceof Notice.Hired hired) {
      Violation found =
          world.checks.seals.epochs().normsFor(hired.post()).check(hired.text()).orElse(null);
      issue(member, new Command.Verdict(hired.call(), overlook ? null : found));
      overlook &= found == null;
    } else if (notice instanceof Notice.Decided decided
        && member.inFlight.remove(decided.sequence()) != null) {
      outcomes.add(decided);
      member.waitFrom(world.network.now, FIRST_WAIT_MILLIS);
    }
  }

  void step() {
    for (Member member : members) {
      if (world.network.now >= member.due) {
        member.inFlight.values().forEach(this::send);
        member.waitFrom(world.network.now, 2 * member.waitMillis);
      }
    }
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
