package org.scripwatch.agents.internal.roles.member;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.roles.lookup.Lookup;
import org.scripwatch.agents.internal.roles.lookup.LookupInitiator;
import org.scripwatch.agents.internal.roles.lookup.PostRecord;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.RetryKey;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.rules.Wait;

/** Posts under ids of the caller's, so that the same id twice is one post, across restarts too. */
final class Retries {
  private static final Executor AFTER_A_PAUSE =
      CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS);

  private record Attempt(String text, CompletableFuture<Notice.Decided> outcome) {}

  private final BankLink link;
  private final Poster poster;
  private final LookupInitiator lookups;
  private final Tasks tasks;

  /** The posts of this start that the bank may not have on record yet, by id. */
  private final Map<String, Attempt> unsettled = new HashMap<>();

  Retries(BankLink link, Poster poster, LookupInitiator lookups, Tasks tasks) {
    this.link = link;
    this.poster = poster;
    this.lookups = lookups;
    this.tasks = tasks;
  }

  /** The outcome of the first post under this id, which is this one if there is no earlier. */
  CompletableFuture<Notice.Decided> post(String id, Draft draft, Consumer<Wait> waiting) {
    if (!link.host().founding().canErase()) {
      throw new BadInputException(
          "a ledger of format 1 keeps no ids of posts; " + Founding.WAY_TO_UPGRADE);
    }
    unsettled.values().removeIf(attempt -> attempt.outcome().isDone());
    Attempt attempt = unsettled.get(id);
    if (attempt == null) {
      // After the welcome, no post of an earlier start can take effect any more.
      attempt =
          new Attempt(draft.text(), poster.whenNumbered(() -> findOrSubmit(id, draft, waiting)));
      unsettled.put(id, attempt);
    } else if (!attempt.text().equals(draft.text())) {
      throw otherText(id);
    }
    return attempt.outcome();
  }

  private CompletableFuture<Notice.Decided> findOrSubmit(
      String id, Draft draft, Consumer<Wait> waiting) {
    String key = RetryKey.of(link.identity().publicKey().toString(), id);
    return lookups
        .ask(
            new Lookup.PostUnderKey(
                link.identity().name(), key, Hash.of(draft.text()), poster.recorded()))
        .thenApply(PostRecord::read)
        .thenCompose(
            found -> {
              if (found.otherText()) {
                throw otherText(id);
              }
              return found.post() == 0
                  ? poster.submit(new Draft(key, draft.text(), draft.message()), waiting)
                  : follow(found.post(), found, waiting);
            });
  }

  private CompletableFuture<Notice.Decided> follow(
      long post, PostRecord found, Consumer<Wait> waiting) {
    if (found.outcome() != null) {
      return CompletableFuture.completedFuture(found.outcome());
    }
    Optional.ofNullable(found.waitingFor()).ifPresent(waiting);
    return CompletableFuture.supplyAsync(() -> new Lookup.PostNumbered(post), AFTER_A_PAUSE)
        .thenCompose(lookup -> tasks.later(() -> lookups.ask(lookup)))
        .thenCompose(answer -> follow(post, PostRecord.read(answer), waiting));
  }

  private static BadInputException otherText(String id) {
    return new BadInputException(
        "the id '" + id + "' belongs to a post with another text; give this one its own");
  }
}
