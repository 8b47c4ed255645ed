package org.scripwatch.launch.internal.live.export;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.storage.FindingRows;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.LedgerFolder;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.bank.internal.storage.history.Filter;

/**
 * The rows that an export has. Each reading goes through the same posts, however the ledger grows
 * meanwhile.
 */
final class Selection {
  private static final int POSTS_IN_A_STEP = 2000;
  private static final long CHARACTERS_IN_A_STEP = 4 << 20;

  /** Takes one row. */
  interface Reader {
    void take(Map<String, @Nullable Object> row) throws IOException;
  }

  private record Step(List<PastPost> posts, Map<Long, List<PastFinding>> findings, long end) {}

  private final LedgerFolder folder;
  private final Filter filter;
  private final boolean ofFindings;
  private final FindingRows findings;
  private final long height;
  private final long last;

  Selection(LedgerFolder folder, Filter filter, boolean ofFindings) {
    this.folder = folder;
    this.filter = filter;
    this.ofFindings = ofFindings;
    findings = new FindingRows(folder.founding());
    height = folder.read(Ledger::height);
    last = folder.read(ledger -> ledger.posts().last());
  }

  /**
   * Gives the rows in the order of their posts, and says how many there were. The ledger is closed
   * while the reader works.
   */
  long forEach(Reader reader) throws IOException {
    long rows = 0;
    for (long next = 1; next <= last; ) {
      long first = next;
      Step step = folder.read(ledger -> step(ledger, first));
      for (PastPost post : step.posts()) {
        for (Map<String, @Nullable Object> row :
            rowsOf(post, step.findings().getOrDefault(post.post(), List.of()))) {
          reader.take(row);
          rows++;
        }
      }
      next = step.end() + 1;
    }
    return rows;
  }

  private Step step(Ledger ledger, long first) {
    List<Ledger.Dated> all = ledger.outcomes(first, last, POSTS_IN_A_STEP);
    List<Ledger.Dated> settled = all.stream().filter(one -> one.block() <= height).toList();
    List<PastPost> posts = ledger.posts().of(settled, CHARACTERS_IN_A_STEP);
    long end =
        posts.size() < settled.size()
            ? posts.get(posts.size() - 1).post()
            : all.isEmpty() ? last : all.get(all.size() - 1).notice().post();
    return new Step(posts, findings.on(posts, ledger, 0), end);
  }

  private List<Map<String, @Nullable Object>> rowsOf(PastPost post, List<PastFinding> found) {
    if ((!post.isMessage() && post.post() <= folder.founding().inheritedPosts())
        || !fits(filter.conversation(), List.of(post.conversation()))) {
      return List.of();
    } else if (ofFindings) {
      return found.stream()
          .filter(
              finding ->
                  fits(filter.norm(), List.of(finding.norm()))
                      && fits(filter.agent(), finding.parties(post))
                      && filter.includes(finding.time()))
          .map(ExportRows::of)
          .toList();
    }
    boolean isWanted =
        filter.includes(post.time())
            && (fits(filter.agent(), post.to()) || filter.agent().equals(post.from()))
            && fits(filter.norm(), found.stream().map(PastFinding::norm).toList());
    // A deadline after the end of the export would count later answers as missing.
    return isWanted
        ? List.of(
            ExportRows.of(
                post,
                found.stream()
                    .filter(
                        finding ->
                            finding.time().orElse(0) <= filter.until().orElse(Long.MAX_VALUE))
                    .toList()))
        : List.of();
  }

  private static boolean fits(String wanted, List<String> present) {
    return wanted.isEmpty() || present.contains(wanted);
  }
}
