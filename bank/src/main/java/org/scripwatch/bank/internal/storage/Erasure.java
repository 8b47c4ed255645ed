package org.scripwatch.bank.internal.storage;

import java.util.List;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.NoticeTree;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;

/** Rewrites the rows that hold a post's text, in the transaction that stores the decree. */
final class Erasure {
  private record Quote(long position, Signed entry) {}

  private record Outcome(Notice.Decided notice, String path) {}

  private Erasure() {}

  static void carryOut(Database database, OutboxRows outboxes, Signed decree, Founding founding) {
    long post = ((Command.Erase) decree.command()).post();
    List<Quote> quotes =
        database.select(
            "SELECT position, line, signature FROM quotes JOIN entries USING (position) WHERE post = ? ORDER BY position",
            row -> new Quote(row.getLong(1), Signed.parse(row.getString(2), row.getString(3))),
            post);
    List<Outcome> outcomes =
        database.select(
            "SELECT notice, path FROM outcomes WHERE post = ?",
            row -> new Outcome(Notice.Decided.parse(row.getString(1)), row.getString(2)),
            post);
    // A message from before a restore is here only if it was carried over, and has no evidence.
    boolean inherited = post <= founding.inheritedPosts();
    if (!outcomes.isEmpty() && outcomes.get(0).notice().outbox() != null) {
      outboxes.erase(outcomes.get(0).notice(), decree);
    } else if (!inherited && (quotes.isEmpty() || outcomes.isEmpty())) {
      throw database.damaged("post " + post + " is missing");
    }
    boolean proved = !inherited && outcomes.get(0).notice().violation() != null;
    // In an assignment a verdict without a violation is an approval, so each keeps its own.
    boolean wasAssigned =
        founding.hasAssignments() && !inherited && outcomes.get(0).notice().fingerprint() != null;
    for (int i = 0; i < quotes.size(); i++) {
      Quote quote = quotes.get(i);
      if (!(quote.entry().command() instanceof Erased)) {
        // No verdict follows the one that proves a violation.
        Signed erased =
            Erased.inPlaceOf(
                quote.entry(), decree, wasAssigned || (proved && i == quotes.size() - 1));
        database.update(
            "UPDATE entries SET line = ?, signature = '' WHERE position = ?",
            erased.line(),
            quote.position());
        if (founding.format() > 2) {
          // What is left of an accusation names no witness.
          database.update(
              "DELETE FROM proofs WHERE post = ? AND position = ?", post, quote.position());
        }
      }
    }
    if (proved) {
      Outcome outcome = outcomes.get(0);
      database.update(
          "UPDATE outcomes SET notice = ?, path = ? WHERE post = ?",
          outcome.notice().withoutExcerpt().line(),
          NoticeTree.erasedPath(outcome.notice(), outcome.path()),
          post);
    }
  }
}
