package org.scripwatch.bank.internal.storage.history;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.storage.Database;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;

/** What can be asked of the index. Lists give the latest first, unless they say otherwise. */
public final class Queries {
  /** The position from which a search starts. */
  public static final long NEWEST = Long.MAX_VALUE;

  private static final int HITS_IN_A_LOOK = 256;

  /** After so many looks, a page is given as far as it has come. */
  private static final int MOST_LOOKS = 24;

  /** Part of a list, with the position at which the rest starts. */
  public record Part<T>(List<T> items, OptionalLong next) {}

  /** How many posts, and how many violations and breaches, a span of time has. */
  public record Traffic(long start, long width, long posts, long findings) {}

  /** The size of a conversation, with the numbers of its first and last message. */
  public record Extent(long messages, long first, long last) {}

  private record Hit(long id, long post, long conversation) {}

  private final Database index;

  Queries(Database index) {
    this.index = index;
  }

  /** The post with this number, if it is filed. */
  public Optional<PastPost> post(long number) {
    return index
        .select(
            "SELECT line FROM posts WHERE id = ?", row -> PastPost.parse(row.getString(1)), number)
        .stream()
        .findFirst();
  }

  /** The findings on a post, the first first. */
  public List<PastFinding> findingsOn(long post) {
    return index.select(
        "SELECT line FROM findings WHERE id >= ? AND id < ?",
        row -> PastFinding.parse(row.getString(1)),
        firstId(true, post),
        firstId(true, post + 1));
  }

  /** The findings that fit, before a position; with or without the undecided ones. */
  public Part<PastFinding> findings(Filter filter, boolean undecidedToo, long before, int most) {
    List<Hit> hits =
        hits(
            true,
            Tags.query(filter, undecidedToo ? Tags.ALL : Tags.BROKEN),
            filter,
            0,
            before,
            most + 1);
    return new Part<>(
        hits.stream()
            .limit(most)
            .flatMap(
                hit ->
                    index
                        .select(
                            "SELECT line FROM findings WHERE id = ?",
                            row -> PastFinding.parse(row.getString(1)),
                            hit.id())
                        .stream())
            .toList(),
        hits.size() > most ? OptionalLong.of(hits.get(most - 1).id()) : OptionalLong.empty());
  }

  /** The posts that fit, before a number. */
  public Part<PastPost> posts(Filter filter, long before, int most) {
    boolean ofFindings = filter.needsFinding();
    String query = Tags.query(filter, Tags.ALL);
    NavigableSet<Long> numbers = new TreeSet<>();
    for (long end = before; numbers.size() <= most; end = numbers.first()) {
      List<Hit> hits = hits(ofFindings, query, filter, 0, firstId(ofFindings, end), most + 1);
      hits.forEach(hit -> numbers.add(hit.post()));
      if (hits.size() <= most) {
        break;
      }
    }
    List<PastPost> posts =
        numbers.descendingSet().stream()
            .limit(most)
            .flatMap(number -> post(number).stream())
            .toList();
    return new Part<>(
        posts,
        numbers.size() > most
            ? OptionalLong.of(posts.get(posts.size() - 1).post())
            : OptionalLong.empty());
  }

  /**
   * For each conversation with a message that fits, the last such message, if that is before a
   * number.
   */
  public Part<PastPost> conversations(Filter filter, long before, int most) {
    boolean ofFindings = filter.needsFinding();
    String query = Tags.query(filter, Tags.MESSAGE);
    StringBuilder withoutLongOnes = new StringBuilder("(" + query + ")");
    List<PastPost> found = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    long end = before;
    for (int look = 0; look < MOST_LOOKS; look++) {
      List<Hit> hits =
          hits(
              ofFindings,
              withoutLongOnes.toString(),
              filter,
              0,
              firstId(ofFindings, end),
              HITS_IN_A_LOOK);
      Map<Long, Integer> counts = new HashMap<>();
      for (Hit hit : hits) {
        String tag = " tags:" + Tags.conversation(hit.conversation());
        if (seen.add(hit.conversation())
            && (before == NEWEST
                || hits(
                        ofFindings,
                        query + " AND" + tag,
                        filter,
                        firstId(ofFindings, before),
                        NEWEST,
                        1)
                    .isEmpty())) {
          if (found.size() == most) {
            return new Part<>(found, OptionalLong.of(hit.post() + 1));
          }
          post(hit.post()).ifPresent(found::add);
        }
        if (counts.merge(hit.conversation(), 1, Integer::sum) == HITS_IN_A_LOOK / 8) {
          withoutLongOnes.append(" NOT").append(tag);
        }
        end = hit.post();
      }
      if (hits.size() < HITS_IN_A_LOOK) {
        return new Part<>(found, OptionalLong.empty());
      }
    }
    return new Part<>(found, OptionalLong.of(end));
  }

  /** How far a conversation reaches before a number. */
  public Extent extentOf(String conversation, long before) {
    return index
        .select(
            "SELECT count(*), min(rowid), max(rowid) FROM posts_words WHERE posts_words MATCH ? AND rowid < ?",
            row -> new Extent(row.getLong(1), row.getLong(2), row.getLong(3)),
            Tags.conversation(Tags.keyOf(conversation)),
            before)
        .get(0);
  }

  /** How many violations and breaches a conversation has. */
  public long brokenIn(String conversation) {
    return index
        .select(
            "SELECT count(*) FROM findings_words WHERE findings_words MATCH ?",
            row -> row.getLong(1),
            Tags.query(Filter.NONE.withConversation(conversation), Tags.BROKEN))
        .get(0);
  }

  /** A conversation's messages from a number on, the first first. */
  public List<PastPost> messagesOf(String conversation, long from, int most) {
    return index
        .select(
            "SELECT line FROM posts_words CROSS JOIN posts ON id = posts_words.rowid WHERE posts_words MATCH ? AND posts_words.rowid >= ? ORDER BY posts_words.rowid LIMIT ?",
            row -> PastPost.parse(row.getString(1)),
            "tags:" + Tags.conversation(Tags.keyOf(conversation)),
            from,
            most)
        .stream()
        .filter(message -> message.conversation().equals(conversation))
        .toList();
  }

  /**
   * The number of the message that stands so many places before another in a conversation, or else
   * of its first.
   */
  public long placesBefore(String conversation, long post, int places) {
    return hits(
            false,
            "tags:" + Tags.conversation(Tags.keyOf(conversation)),
            Filter.NONE,
            0,
            post,
            places)
        .stream()
        .mapToLong(Hit::post)
        .min()
        .orElse(post);
  }

  /** A subject's counts by detail, the highest first. */
  public Map<String, Long> counts(Tally tally, String subject, int most) {
    return ranked(
        "SELECT detail, count FROM tallies WHERE tally = ? AND subject = ? ORDER BY 2 DESC, 1 LIMIT ?",
        tally.name(),
        Line.of(subject),
        most);
  }

  /** Each subject's sum, the highest first. */
  public Map<String, Long> sums(Tally tally, int most) {
    return ranked(
        "SELECT subject, sum(count) FROM tallies WHERE tally = ? GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT ?",
        tally.name(),
        most);
  }

  /** One subject's sum. */
  public long sum(Tally tally, String subject) {
    return index
        .select(
            "SELECT sum(count) FROM tallies WHERE tally = ? AND subject = ?",
            row -> row.getLong(1),
            tally.name(),
            Line.of(subject))
        .get(0);
  }

  /** The spans of time in which anything happened, the first first. All have one width. */
  public List<Traffic> traffic() {
    return index.select(
        "SELECT start, width, posts, findings FROM traffic WHERE width = (SELECT finest FROM progress) ORDER BY start",
        row -> new Traffic(row.getLong(1), row.getLong(2), row.getLong(3), row.getLong(4)));
  }

  private Map<String, Long> ranked(String sql, Object... values) {
    Map<String, Long> counts = new LinkedHashMap<>();
    index
        .select(sql, row -> Map.entry(Line.read(row.getString(1)).text(), row.getLong(2)), values)
        .forEach(one -> counts.put(one.getKey(), one.getValue()));
    return counts;
  }

  private static long firstId(boolean ofFindings, long post) {
    return ofFindings ? LongMath.saturatedMultiply(post, 1L << IndexFile.FINDING_BITS) : post;
  }

  /** The last few with an id from one up to another, which fit a query and the filter's times. */
  private List<Hit> hits(
      boolean ofFindings, String query, Filter filter, long from, long before, int most) {
    String table = ofFindings ? "findings" : "posts";
    boolean isTimed = filter.since().isPresent() || filter.until().isPresent();
    long since = filter.since().orElse(Long.MIN_VALUE);
    long until = filter.until().orElse(Long.MAX_VALUE);
    long[] posts =
        !isTimed
            ? new long[] {0, NEWEST}
            : index
                .select(
                    "SELECT min(span), max(span) + 1 FROM spans WHERE kind = ? AND latest >= ? AND earliest <= ?",
                    row ->
                        new long[] {
                          row.getLong(1) << IndexFile.SPAN_BITS,
                          row.getLong(2) << IndexFile.SPAN_BITS
                        },
                    table,
                    since,
                    until)
                .get(0);
    return index.select(
        "SELECT id, conversation FROM %1$s_words AS found CROSS JOIN %1$s ON id = found.rowid WHERE %1$s_words MATCH ?"
                .formatted(table)
            + " AND found.rowid >= ? AND found.rowid < ? AND (? OR time BETWEEN ? AND ?) ORDER BY found.rowid DESC LIMIT ?",
        row ->
            new Hit(
                row.getLong(1),
                row.getLong(1) >> (ofFindings ? IndexFile.FINDING_BITS : 0),
                row.getLong(2)),
        query,
        Math.max(from, firstId(ofFindings, posts[0])),
        Math.min(before, firstId(ofFindings, posts[1])),
        isTimed ? 0 : 1,
        since,
        until,
        most);
  }
}
