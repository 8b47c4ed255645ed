package org.scripwatch.bank.internal.storage.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.OptionalLong;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.storage.Database;
import org.scripwatch.bank.internal.storage.FindingRows;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.norms.internal.Rules;

/** One step of the index towards the ledger's end, in one transaction. */
final class Indexer {
  /** So few take no time worth speaking of. */
  static final int FEW_POSTS = 500;

  private static final int POSTS_IN_A_STEP = 2000;
  private static final long CHARACTERS_IN_A_STEP = 4 << 20;

  /** How far the index has come. */
  private record Progress(long block, String log, long erasure, long highest) {}

  /** A post or a finding, ready to be filed. */
  private record Filed(
      long id,
      long post,
      long conversation,
      OptionalLong time,
      String line,
      String tags,
      String words) {}

  private final Database index;
  private final Ledger ledger;
  private final FindingRows findings;
  private final Progress progress;
  private final Counter counter = new Counter();
  private final List<Filed> newPosts = new ArrayList<>();
  private final List<Filed> newFindings = new ArrayList<>();

  Indexer(Database index, Ledger ledger, FindingRows findings) {
    this.index = index;
    this.ledger = ledger;
    this.findings = findings;
    progress =
        index
            .select(
                "SELECT block, log, erasure, highest FROM progress",
                row ->
                    new Progress(row.getLong(1), row.getString(2), row.getLong(3), row.getLong(4)))
            .stream()
            .findFirst()
            .orElseThrow(() -> index.damaged("it does not say how far it has come"));
  }

  /**
   * Whether the index was made from this very ledger, and holds nothing that has been erased since.
   */
  boolean fitsLedger() {
    return progress.block() == 0
        || (progress.block() <= ledger.height()
            && progress.erasure() == ledger.lastErasure()
            && progress.log().equals(logAt(progress.block())));
  }

  /** How many posts are left. */
  long lacking() {
    return Math.max(0, ledger.posts().last() - progress.highest());
  }

  /** Takes the step, and gives how many posts are left. */
  long step() {
    long last = ledger.posts().last();
    if (progress.block() == ledger.height() && progress.highest() >= last) {
      return 0;
    }
    if (progress.block() < ledger.height()) {
      addNewsOfFiledPosts();
      addOvertaken();
    }
    long highest = progress.highest();
    List<PastPost> next =
        ledger
            .posts()
            .of(ledger.outcomes(highest + 1, last, POSTS_IN_A_STEP), CHARACTERS_IN_A_STEP);
    for (PastPost post : next) {
      for (highest =
              Math.max(highest, Math.min(post.post() - 1, ledger.founding().inheritedPosts())) + 1;
          highest < post.post();
          highest++) {
        index.update("INSERT INTO awaited VALUES (?)", highest);
      }
    }
    add(next);
    file("posts", newPosts);
    file("findings", newFindings);
    counter.store(index);
    index.update(
        "UPDATE progress SET block = ?, log = ?, erasure = ?, highest = ?",
        ledger.height(),
        logAt(ledger.height()),
        ledger.lastErasure(),
        highest);
    index.commit();
    return last - highest;
  }

  private String logAt(long block) {
    return ledger.certificate(block).checkpoint().log().toString();
  }

  /** A post that is filed later gets all its findings then. */
  private void addNewsOfFiledPosts() {
    Queries filed = new Queries(index);
    List<PastPost> posts =
        findings.postsWithNews(ledger, progress.block(), progress.highest()).stream()
            .flatMap(number -> filed.post(number).stream())
            .toList();
    Map<Long, List<PastFinding>> found = findings.on(posts, ledger, progress.block());
    for (PastPost post : posts) {
      long first = post.post() << IndexFile.FINDING_BITS;
      long known =
          index
              .select(
                  "SELECT count(*) FROM findings WHERE id >= ? AND id < ?",
                  row -> row.getLong(1),
                  first,
                  first + (1L << IndexFile.FINDING_BITS))
              .get(0);
      add(post, found.getOrDefault(post.post(), List.of()), known);
    }
  }

  /** Posts are not settled in the order of their numbers. */
  private void addOvertaken() {
    List<Ledger.Dated> settled = new ArrayList<>();
    for (long number :
        index.select("SELECT post FROM awaited ORDER BY post", row -> row.getLong(1))) {
      settled.addAll(ledger.outcomes(number, number, 1));
    }
    settled.forEach(one -> index.update("DELETE FROM awaited WHERE post = ?", one.notice().post()));
    add(ledger.posts().of(settled, Long.MAX_VALUE));
  }

  private void add(List<PastPost> posts) {
    Map<Long, List<PastFinding>> found = findings.on(posts, ledger, 0);
    Epochs epochs = findings.epochs(ledger);
    for (PastPost whole : posts) {
      if (whole.isMessage() || whole.post() > ledger.founding().inheritedPosts()) {
        PastPost post = whole.forMembers();
        long conversation = Tags.keyOf(post.conversation());
        List<String> agents = new ArrayList<>(post.to());
        agents.add(post.from());
        newPosts.add(
            new Filed(
                post.post(),
                post.post(),
                conversation,
                post.time(),
                post.line(),
                Tags.of(post, agents, conversation),
                Tags.wordsOf(post)));
        counter.add(post, Rules.of(epochs.normsFor(post.post())));
        add(post, found.getOrDefault(post.post(), List.of()), 0);
      }
    }
  }

  private void add(PastPost post, List<PastFinding> found, long known) {
    if (found.isEmpty()) {
      return;
    }
    long id = (post.post() << IndexFile.FINDING_BITS) + known;
    long conversation = Tags.keyOf(post.conversation());
    String words = Tags.wordsOf(post);
    for (PastFinding finding : found) {
      newFindings.add(
          new Filed(
              id++,
              post.post(),
              conversation,
              finding.time(),
              finding.line(),
              Tags.of(finding, post, conversation),
              words));
      counter.add(finding);
    }
  }

  /** In the order of their ids, since FTS5 writes out what it has gathered whenever an id falls. */
  private void file(String table, List<Filed> all) {
    all.sort(Comparator.comparingLong(Filed::id));
    Map<Long, LongSummaryStatistics> spans = new HashMap<>();
    String row = "INSERT INTO " + table + " VALUES (?, ?, nullif(?, ''), ?)";
    String words = "INSERT INTO " + table + "_words (rowid, tags, words) VALUES (?, ?, ?)";
    for (Filed one : all) {
      index.update(row, one.id(), one.conversation(), Line.optional(one.time()), one.line());
      one.time()
          .ifPresent(
              time ->
                  spans
                      .computeIfAbsent(
                          one.post() >> IndexFile.SPAN_BITS, none -> new LongSummaryStatistics())
                      .accept(time));
    }
    all.forEach(one -> index.update(words, one.id(), one.tags(), one.words()));
    spans.forEach(
        (span, times) ->
            index.update(
                "INSERT INTO spans VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET earliest = min(earliest, excluded.earliest), latest = max(latest, excluded.latest)",
                table,
                span,
                times.getMin(),
                times.getMax()));
  }
}
