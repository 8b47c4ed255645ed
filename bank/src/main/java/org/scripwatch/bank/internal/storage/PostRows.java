package org.scripwatch.bank.internal.storage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.scripwatch.bank.internal.state.conversation.Bequest;
import org.scripwatch.bank.internal.state.protocol.CarryOver;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.SentMessage;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.Ledger.Dated;

/** Puts settled posts together from a ledger of any format, without a replay. */
public final class PostRows {
  private static final int ENTRIES_IN_A_LOOK = 4096;

  private record Stored(long position, Signed entry) {}

  private final Ledger ledger;
  private final Database database;

  PostRows(Ledger ledger) {
    this.ledger = ledger;
    database = ledger.database();
  }

  /**
   * The posts with these outcomes, in that order, until their texts and fields pass so many
   * characters. One from before a restore has only its outcome, unless it was carried over.
   */
  public List<PastPost> of(List<Dated> outcomes, long mostCharacters) {
    Map<Long, Long> positions = ledger.founding().canErase() ? Map.of() : search(outcomes);
    List<PastPost> posts = new ArrayList<>(outcomes.size());
    long characters = 0;
    for (int i = 0; i < outcomes.size() && characters <= mostCharacters; i++) {
      Notice.Decided notice = outcomes.get(i).notice();
      PastPost post = notice.outbox() != null ? ofOutbox(notice) : ofMember(notice, positions);
      posts.add(post);
      characters += post.text().length();
      for (String value : post.fields().values()) {
        characters += 32 + value.length();
      }
    }
    return posts;
  }

  /** The post with this outcome. */
  public PastPost of(Dated outcome) {
    return of(List.of(outcome), 0).get(0);
  }

  /** The post with this number, if it is settled. */
  public Optional<PastPost> numbered(long post) {
    return ledger.outcomes(post, post, 1).stream().findFirst().map(this::of);
  }

  /** The highest number of a settled post, or 0. */
  public long last() {
    return database.number("SELECT coalesce(max(post), 0) FROM outcomes");
  }

  /** A post's text, unless it is erased or inherited. Only where posts can be erased. */
  public Optional<String> textOf(long post) {
    return firstQuote(post)
        .map(stored -> stored.entry().command())
        .filter(Command.Submit.class::isInstance)
        .map(submit -> ((Command.Submit) submit).text());
  }

  private PastPost ofOutbox(Notice.Decided notice) {
    SentMessage sent = ledger.outboxes().messageOf(notice);
    SentMessage.Envelope envelope = sent.envelope();
    return new PastPost(
        notice.post(),
        OptionalLong.of(sent.time()),
        notice.member(),
        notice.outcome(),
        requireNonNullElse(notice.monitor(), ""),
        sent.erasure() != null,
        sent.text(),
        envelope.conversation(),
        envelope.act(),
        envelope.receivers(),
        sent.fields(any -> true),
        notice.violation());
  }

  private PastPost ofMember(Notice.Decided notice, Map<Long, Long> positions) {
    long post = notice.post();
    Stored stored =
        (ledger.founding().canErase()
                ? firstQuote(post)
                : Optional.ofNullable(positions.get(post)).map(this::entryAt))
            .orElse(null);
    if (stored == null && post > ledger.founding().inheritedPosts()) {
      throw database.damaged("the submission of post " + post + " is missing");
    } else if (stored == null) {
      return of(notice, new Command.Submit(0, "", ""), OptionalLong.empty(), false);
    }
    Command command = Erased.remainsOf(stored.entry());
    if (command instanceof CarryOver piece) {
      return of(
          notice,
          requireNonNull(piece.message()),
          ledger.founding().format() > 2 ? Bequest.timeOfDayOf(piece) : OptionalLong.empty(),
          stored.entry().isErased());
    }
    Command.Submit submit = (Command.Submit) command;
    MessageDetails message = submit.message();
    return of(
        notice,
        submit,
        message != null && !ledger.founding().isLive()
            ? OptionalLong.of(message.placement().time())
            : timeAt(stored.position()),
        stored.entry().isErased());
  }

  /** When the entry at a position was stored, if the ledger tells. */
  OptionalLong timeAt(long position) {
    return EntryTimes.known(ledger.times().at(position));
  }

  private static PastPost of(
      Notice.Decided notice, Command.Submit submit, OptionalLong time, boolean erased) {
    MessageDetails message =
        requireNonNullElse(
            submit.message(),
            new MessageDetails("", "", List.of(), Map.of(), MessageDetails.Placement.ANYWHERE));
    return new PastPost(
        notice.post(),
        time,
        notice.member(),
        notice.outcome(),
        requireNonNullElse(notice.monitor(), ""),
        erased,
        submit.text(),
        message.conversation(),
        message.act(),
        message.receivers(),
        message.fields(),
        notice.violation());
  }

  private Optional<Stored> firstQuote(long post) {
    return database
        .select(
            "SELECT position FROM quotes WHERE post = ? ORDER BY position LIMIT 1",
            row -> row.getLong(1),
            post)
        .stream()
        .findFirst()
        .map(this::entryAt);
  }

  private Stored entryAt(long position) {
    return database
        .select(
            "SELECT line, signature FROM entries WHERE position = ?",
            row -> new Stored(position, Signed.parse(row.getString(1), row.getString(2))),
            position)
        .stream()
        .findFirst()
        .orElseThrow(() -> database.damaged("entry " + position + " is missing"));
  }

  /**
   * The positions of these posts' submissions, where no table has them. One search goes back from
   * the last outcome, so it is mostly short.
   */
  private Map<Long, Long> search(List<Dated> outcomes) {
    Map<Long, Long> ends = new HashMap<>();
    Map<String, List<Dated>> wanted = new HashMap<>();
    for (Dated one : outcomes) {
      ends.computeIfAbsent(one.block(), block -> ledger.certificate(block).checkpoint().position());
      wanted
          .computeIfAbsent(
              Line.of(one.notice().member(), one.notice().sequence()), key -> new ArrayList<>(1))
          .add(one);
    }
    Map<Long, Long> positions = new HashMap<>();
    for (long end = ends.values().stream().reduce(0L, Math::max);
        end > 0 && positions.size() < outcomes.size();
        end -= ENTRIES_IN_A_LOOK) {
      for (Map.Entry<Long, String[]> head : submissionsUpTo(end)) {
        // A later member of the same name numbers its posts anew.
        for (Dated one :
            wanted.getOrDefault(head.getValue()[1] + "\t" + head.getValue()[3], List.of())) {
          if (head.getKey() <= requireNonNull(ends.get(one.block()))) {
            positions.putIfAbsent(one.notice().post(), head.getKey());
          }
        }
      }
    }
    return positions;
  }

  /** The first fields of the last few submissions, by position and the latest first. */
  private List<Map.Entry<Long, String[]>> submissionsUpTo(long end) {
    List<Map.Entry<Long, String[]>> heads =
        database.select(
            "SELECT position, substr(line, 1, max(instr(line, ?1), instr(line, ?2)) + 32) FROM entries"
                + " WHERE position <= ?3 AND position > max(0, ?4) AND (instr(line, ?1) OR instr(line, ?2)) ORDER BY position DESC",
            row -> Map.entry(row.getLong(1), row.getString(2).split("\t", 5)),
            "\tsubmit\t",
            "\tsend\t",
            end,
            end - ENTRIES_IN_A_LOOK);
    heads.removeIf(
        head ->
            head.getValue().length < 5 || !Set.of("submit", "send").contains(head.getValue()[2]));
    return heads;
  }
}
