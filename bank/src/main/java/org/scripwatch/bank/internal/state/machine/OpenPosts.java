package org.scripwatch.bank.internal.state.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.NoticeTree;
import org.scripwatch.bank.internal.state.check.Examination;
import org.scripwatch.bank.internal.state.conversation.Posts;
import org.scripwatch.bank.internal.state.image.HashedText;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Command.Submit;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.RetryKey;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Event;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;
import org.scripwatch.scrip.internal.rules.Wait;

/**
 * The posts in flight, with what the rulebook does not know of them: names, texts and evidence. It
 * turns the rulebook's events into notices.
 */
public final class OpenPosts implements Posts {

  /**
   * A post, with the position of its submission.
   *
   * @param salt for the notices that quote it; null where nothing is erased, or once it is
   */
  record Filed(
      String poster,
      Submit submit,
      long position,
      HashedText source,
      @Nullable Hash salt,
      boolean erased) {
    NoticeTree.Leaf quoting(Notice notice) {
      return new NoticeTree.Leaf(notice, salt, erased);
    }
  }

  /** A proven violation. Its source is the verdict, where that can be erased. */
  private record Proof(Violation violation, @Nullable HashedText source, boolean erased) {}

  private final Founding founding;
  private final Epochs epochs;
  private final Roster roster;
  private final Leavers leavers;
  private long[] sequences;
  private final Map<Long, Filed> inFlight = new LinkedHashMap<>();
  private final Map<Long, Proof> evidence = new TreeMap<>();
  private final List<NoticeTree.Leaf> notices = new ArrayList<>();

  /** Empty between two commands, and so no part of the state. */
  private final Map<Long, String> monitors = new HashMap<>();

  OpenPosts(Founding founding, Epochs epochs, Roster roster, Leavers leavers) {
    this.epochs = epochs;
    this.roster = roster;
    this.leavers = leavers;
    this.founding = founding;
    sequences = new long[founding.members().size()];
  }

  /** Files a poster's next submission; any other, such as a replayed one, is turned away. */
  boolean file(long post, int poster, Signed entry, long position) {
    Submit submit = (Submit) Erased.remainsOf(entry);
    if (submit.sequence() != sequences[poster] + 1L) {
      return false;
    }
    sequences[poster]++;
    inFlight.put(
        post, founding.canErase() ? filed(entry, position) : filed(name(poster), submit, position));
    tell(new Notice.Recorded(name(poster), submit.sequence(), post));
    return true;
  }

  private static Filed filed(String poster, Submit submit, long position) {
    return new Filed(
        poster, submit, position, HashedText.of(Line.of(submit.fields().toArray())), null, false);
  }

  private static Filed filed(Signed entry, long position) {
    boolean erased = entry.command() instanceof Erased;

    return new Filed(
        entry.signer(),
        (Submit) Erased.remainsOf(entry),
        position,
        HashedText.of(entry),
        entry.salt(),
        erased);
  }

  private Proof proof(Signed entry) {
    return new Proof(
        requireNonNull(((Command.Verdict) Erased.remainsOf(entry)).violation()),
        founding.canErase() ? HashedText.of(entry) : null,
        entry.command() instanceof Erased);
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
    notices.add(new NoticeTree.Leaf(notice));
  }

  @Override
  public void tell(NoticeTree.Leaf leaf) {
    notices.add(leaf);
  }

  @Override
  public void tellWaiting(long post, Wait reason) {
    tell(new Notice.Waiting(filed(post).poster(), filed(post).submit().sequence(), post, reason));
  }

  @Override
  public void nameMonitor(long post, @Nullable String monitor) {
    if (monitor != null) {
      monitors.put(post, monitor);
    }
  }

  Examination examination(long post) {
    return new PostCheck(post, filed(post), epochs.normsFor(post), founding.format(), this);
  }

  @Override
  public void keepProof(long post, Signed verdict) {
    evidence.put(post, proof(verdict));
  }

  void note(Event event) {
    if (event instanceof Event.Called e) {
      tell(new Notice.Called(name(e.member()), e.call(), e.balance()));

    } else if (event instanceof Event.Rejected e) {
      tell(new Notice.Rejected(name(e.member()), e.call()));
    } else if (event instanceof Event.Waiting e) {
      tellWaiting(e.post(), e.reason());
    } else if (event instanceof Event.Settled e) {
      settle(e, requireNonNull(inFlight.remove(e.post())));
    } else if (event instanceof Event.Absent e) {
      tell(new Notice.Absent(name(e.member()), roster.get(e.member()).number()));
    } else if (event instanceof Event.Left e) {
      leavers.add(
          new Leavers.Leaver(roster.remove(e.member()), sequences[e.member()], e.suspended()));
    }
  }

  private void settle(Event.Settled e, Filed post) {
    String monitor = e.monitor() == Rulebook.NOBODY ? monitors.remove(e.post()) : name(e.monitor());
    long sequence = post.submit().sequence();
    Proof proof = evidence.remove(e.post());
    Notice.Decided decided =
        new Notice.Decided(
            post.poster(),
            sequence,
            e.post(),
            e.outcome(),
            monitor,
            proof == null ? null : proof.violation(),
            founding.canErase() && post.submit().message() != null
                ? post.source().entry().fingerprint()
                : null);
    if (proof == null) {
      tell(decided);
    } else if (proof.erased()) {
      notices.add(new NoticeTree.Leaf(decided, null, true));
    } else {
      tell(post.quoting(decided));
    }
    // A message has its own receivers, and is none of the subscribers' business.
    if (post.submit().message() == null
        && (e.outcome() == Outcome.PUBLISHED || e.outcome() == Outcome.PUBLISHED_UNCHECKED)) {
      tell(
          post.quoting(
              new Notice.Published(
                  post.poster(), e.post(), post.submit().text(), monitor != null)));
    }
  }

  /** The notices since the last call. */
  List<NoticeTree.Leaf> takeNotices() {
    List<NoticeTree.Leaf> taken = List.copyOf(notices);
    notices.clear();
    return taken;
  }

  /** Whose a post in flight is. */
  public String posterOf(long post) {
    return filed(post).poster();
  }

  /** What was submitted, if the post is in flight. */
  @Override
  public Optional<Submit> submissionOf(long post) {
    return Optional.ofNullable(inFlight.get(post)).map(Filed::submit);
  }

  /** The first of a member's posts in flight that fits. */
  public OptionalLong find(String poster, Predicate<Submit> fits) {
    return inFlight.entrySet().stream()
        .filter(
            post -> post.getValue().poster().equals(poster) && fits.test(post.getValue().submit()))
        .mapToLong(Map.Entry::getKey)
        .findFirst();
  }

  /** Whether a post in flight is erased, which only a replay of old blocks can meet. */
  public boolean lacksTexts() {
    return inFlight.values().stream().anyMatch(Filed::erased)
        || evidence.values().stream().anyMatch(Proof::erased);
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

  void writeTo(StateWriter out, List<HashedText> bulk) {
    if (founding.isLive()) {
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
          bulk.add(filed.source());
          if (founding.canErase()) {
            // The digest also covers what an erasure leaves, so that nobody can alter that.
            out.number(filed.submit().sequence()).text(RetryKey.in(filed.submit().reference()));
          }
        });
    out.each(
        evidence.entrySet(),
        proven -> {
          Proof proof = proven.getValue();
          Violation shown =
              founding.canErase() ? Erased.withoutExcerpt(proof.violation()) : proof.violation();
          out.text(Line.of(new Command.Verdict(proven.getKey(), shown).fields().toArray()));
          Optional.ofNullable(proof.source()).ifPresent(bulk::add);
        });
  }

  void readFrom(StateReader in, Iterator<HashedText> bulk) {
    if (founding.isLive()) {
      sequences = new long[in.count()];
      roster.readFrom(bulk.next());
      leavers.readFrom(bulk.next());
    }
    Arrays.setAll(sequences, member -> in.number());
    in.each(
        () -> {
          long post = in.number();
          String poster = Line.read(in.text()).text();
          long position = in.number();
          if (founding.canErase()) {
            inFlight.put(post, filed(bulk.next().entry(), position));
            in.number();
            in.text();
          } else {
            inFlight.put(
                post,
                filed(poster, (Submit) Command.read(Line.read(bulk.next().text())), position));
          }
        });
    in.each(
        () -> {
          Command.Verdict shown = (Command.Verdict) Command.read(Line.read(in.text()));
          evidence.put(
              shown.call(),
              founding.canErase()
                  ? proof(bulk.next().entry())
                  : new Proof(requireNonNull(shown.violation()), null, false));
        });
  }
}
