package org.scripwatch.agents.internal.hosting.batch;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.scripwatch.agents.internal.roles.member.Member.Posted;
import org.scripwatch.bank.internal.storage.Submissions;
import org.scripwatch.bank.internal.storage.Submissions.Submission;

/** Members keep no files: when a community starts, they learn from the ledger where they were. */
public final class Resumption implements AutoCloseable {
  private final Community community;
  private final Submissions submissions;

  /**
   * Tells each member its last sequence number, before any has posted.
   *
   * @param ledger the leader's, which holds all that earlier leaders ordered
   */
  public Resumption(Community community, Path ledger) {
    this.community = community;
    submissions = Submissions.in(ledger, community.founding());
    for (int index = 0; index < community.founding().members().size(); index++) {
      long sequence = submissions.lastSequence(index);
      if (sequence > 0) {
        community.member(index).continueAfter(sequence);
      }
    }
  }

  /**
   * The outcome, past or to come, of the post with this reference; empty if it is not on record.
   */
  public Optional<CompletableFuture<Posted>> outcomeOf(String reference) {
    return submissions.take(reference).map(this::follow);
  }

  private CompletableFuture<Posted> follow(Submission post) {
    return post.decided() == null
        ? community.member(community.founding().indexOf(post.poster())).adopt(post.submit())
        : CompletableFuture.completedFuture(new Posted(post.submit().text(), post.decided()));
  }

  @Override
  public void close() {
    submissions.close();
  }
}
