package org.scripwatch.agents.internal.bank;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.certificate.Epochs;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Command.Submit;
import org.scripwatch.agents.internal.protocol.Line;
import org.scripwatch.agents.internal.protocol.Notice;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Event;
import org.scripwatch.scrip.internal.rules.Finding;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * The posts in flight, with what the rulebook does not know of them: names, texts and evidence. It
 * turns the rulebook's events into notices.
 */
final class OpenPosts {

  /** A post, with the position of its submission and the submission as a line. */
  private record Filed(String poster, Submit submit, long position, StateImage.Bulk line) {}

  private final Founding founding;
  private final Epochs epochs;
  private final Roster roster;
  private final Leavers leavers;
  private long[] sequences;
  private final Map<Long, Filed> inFlight = new LinkedHashMap<>();
  private final Map<Long, Violation> evidence = new TreeMap<>();
  private final List<Notice> notices = new ArrayList<>();

  OpenPosts(Founding founding, Epochs epochs, Roster roster, Leavers leavers) {
    this.epochs = epochs;
    this.roster = roster;
    this.leavers = leavers;
    this.founding = founding;
    sequences = new long[founding.members().size()];
  }

  /** Files a poster's next submission; any other, such as a replayed one, is turned away. */
  boolean file(long post, int poster, Submit submit, long position) {
    if (submit.sequence() != sequences[poster] + 1L) {
      return false;
    }
    sequences[poster]++;
    StateImage.Bulk line = StateImage.Bulk.of(Line.of(submit.fields().toArray()));
    inFlight.put(post, new Filed(name(poster), submit, position, line));
    notices.add(new Notice.Recorded(name(poster), submit.sequence(), post));
    return true;
  }

  long lastSequence(int poster) {
    return sequences[poster];
  }

  void setLastSequence(int poster, long sequence) {
    if (poster >= sequences.length) {
      sequences = Arrays.copyOf(sequences, poster + 1);
    }
    sequences[poster] = sequence;
  }

  void tell(Notice notice) {
    notices.add(notice);
  }

  /** Verifies a monitor's evidence, and keeps it if it holds. */
  Finding weigh(long post, @Nullable Violation claim) {
    if (claim == null) {
      return Finding.APPROVED;
    }
    Filed filed = filed(post);
    if (!epochs.normsFor(post).verifies(filed.submit().text(), claim)) {
      return Finding.UNPROVEN;
    }
    evidence.put(post, claim);
    return Finding.PROVEN;
  }

  void note(Event event) {
    if (event instanceof Event.Called e) {
      notices.add(new Notice.Called(name(e.member()), e.call(), e.balance()));
    } else if (event instanceof Event.Hired e) {
      String text = filed(e.post()).submit().text();
      notices.add(new Notice.Hired(name(e.member()), e.call(), e.post(), text));
    } else if (event instanceof Event.Rejected e) {
      notices.add(new Notice.Rejected(name(e.member()), e.call()));
    } else if (event instanceof Event.Waiting e) {
      Filed post = filed(e.post());
      notices.add(
          new Notice.Waiting(post.poster(), post.submit().sequence(), e.post(), e.reason()));
    } else if (event instanceof Event.Settled e) {
      settle(e, requireNonNull(inFlight.remove(e.post())));
    } else if (event instanceof Event.Absent e) {
      notices.add(new Notice.Absent(name(e.member()), roster.get(e.member()).number()));
    } else if (event instanceof Event.Left e) {
      leavers.add(
          new Leavers.Leaver(roster.remove(e.member()), sequences[e.member()], e.suspended()));
    }
  }

  private void settle(Event.Settled e, Filed post) {
    String monitor = e.monitor() == Rulebook.NOBODY ? null : name(e.monitor());
    long sequence = post.submit().sequence();
    notices.add(
        new Notice.Decided(
            post.poster(), sequence, e.post(), e.outcome(), monitor, evidence.remove(e.post())));
    if (e.outcome() == Outcome.PUBLISHED || e.outcome() == Outcome.PUBLISHED_UNCHECKED) {
      notices.add(
          new Notice.Published(post.poster(), e.post(), post.submit().text(), monitor != null));
    }
  }

  /** The notices since the last call. */
  List<Notice> takeNotices() {
    List<Notice> taken = List.copyOf(notices);
    notices.clear();
    return taken;
  }

  String posterOf(long post) {
    return filed(post).poster();
  }

  private Filed filed(long post) {
    return requireNonNull(inFlight.get(post));
  }

  private String name(int member) {
    return roster.get(member).name();
  }

  OptionalLong oldestPosition() {
    return inFlight.values().stream().mapToLong(Filed::position).findFirst();
  }

  void writeTo(StateWriter out, List<StateImage.Bulk> bulk) {
    if (founding.government().isPresent()) {
      out.number(sequences.length);
      bulk.addAll(List.of(roster.bulk(), leavers.bulk()));
    }
    for (long sequence : sequences) {
      out.number(sequence);
    }
    out.each(
        inFlight.entrySet(),
        post -> {
          Filed filed = post.getValue();
          out.number(post.getKey()).text(Line.of(filed.poster())).number(filed.position());
          bulk.add(filed.line());
        });
    out.each(
        evidence.entrySet(),
        proof ->
            out.text(
                Line.of(new Command.Verdict(proof.getKey(), proof.getValue()).fields().toArray())));
  }

  void readFrom(StateReader in, Iterator<StateImage.Bulk> bulk) {
    if (founding.government().isPresent()) {
      sequences = new long[in.count()];
      roster.readFrom(bulk.next());
      leavers.readFrom(bulk.next());
    }
    Arrays.setAll(sequences, member -> in.number());
    in.each(
        () -> {
          StateImage.Bulk line = bulk.next();
          Submit submit = (Submit) Command.read(Line.read(line.text()));
          inFlight.put(
              in.number(), new Filed(Line.read(in.text()).text(), submit, in.number(), line));
        });
    in.each(
        () -> {
          Command.Verdict proof = (Command.Verdict) Command.read(Line.read(in.text()));
          evidence.put(proof.call(), requireNonNull(proof.violation()));
        });
  }
}
