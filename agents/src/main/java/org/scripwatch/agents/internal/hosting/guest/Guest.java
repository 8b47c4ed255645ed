package org.scripwatch.agents.internal.hosting.guest;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.behaviours.Countdown;
import org.scripwatch.agents.internal.roles.member.Draft;
import org.scripwatch.agents.internal.roles.member.Member;
import org.scripwatch.agents.internal.roles.member.Receipt;
import org.scripwatch.bank.internal.state.protocol.Command;

/** A member that stands beside an agent which is not ours. Any thread may use it. */
public final class Guest {
  /**
   * An agent that comes back within this time keeps its balance, and so does one whose container
   * stops.
   */
  private static final long GRACE_MILLIS = 5000;

  /**
   * A message on its way.
   *
   * @param sequence its number among the member's submissions; never too high, and as a rule exact
   */
  public record Sent(long sequence, CompletableFuture<Receipt> receipt) {}

  /** The time in microseconds: so its numbers are known before the bank has answered. */
  final long sequenceBefore = System.currentTimeMillis() * 1000;

  /** Completes when its agent in JADE has ended. */
  final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  private final CompletableFuture<Member> member = new CompletableFuture<>();
  private final Queue<Runnable> early = new ArrayDeque<>();
  private final Countdown kept = new Countdown();
  private final Set<CompletableFuture<?>> unfinished = ConcurrentHashMap.newKeySet();
  private BooleanSupplier isPresent = () -> true;
  private boolean isForEver;
  private boolean isEnding;
  private long sent;
  private volatile int quietLooks;

  /** Gives the member work once it exists, in the order of these calls. */
  // The result is what is returned, and a CompletableFuture equals only itself.
  @SuppressWarnings({"FutureReturnValueIgnored", "CollectionUndefinedEquality"})
  public synchronized <T> CompletableFuture<T> ask(Function<Member, CompletableFuture<T>> work) {
    if (isEnding) {
      return CompletableFuture.failedFuture(gone());
    }
    CompletableFuture<Boolean> turn = new CompletableFuture<>();
    CompletableFuture<T> result = turn.thenCompose(now -> member).thenCompose(work);
    unfinished.add(result);
    result.whenComplete(
        (value, failure) -> {
          unfinished.remove(result);
          quietLooks = 0;
        });
    if (member.isDone()) {
      turn.complete(true);
    } else {
      early.add(() -> turn.complete(true));
    }
    return result;
  }

  /** Submits a message. */
  public synchronized Sent send(Draft draft) {
    return new Sent(sequenceBefore + ++sent, ask(own -> own.send(draft)));
  }

  /** The member's signature on a submission that it has made. */
  public String signatureOn(Command.Submit submit) {
    return member.join().signatureOn(submit);
  }

  /** Keeps it for a time, even without its agent. */
  public synchronized void keepFor(long millis) {
    kept.start(Math.max(millis, kept.millisLeft()));
  }

  /** Keeps it for as long as its container runs. */
  public synchronized void keepForEver() {
    isForEver = true;
  }

  /** Ties it to an agent, unless it is ending already. */
  synchronized boolean attend(BooleanSupplier agentIsPresent) {
    isPresent = agentIsPresent;
    keepFor(GRACE_MILLIS);
    return !isEnding;
  }

  synchronized void start(Supplier<Member> made) {
    try {
      member.complete(made.get());
    } catch (RuntimeException e) {
      isEnding = true;
      member.completeExceptionally(e);
      throw e;
    } finally {
      while (!early.isEmpty()) {
        early.remove().run();
      }
    }
  }

  /** Whether its agent has gone for good and its work is done. That is true only once. */
  boolean isAbandoned() {
    BooleanSupplier agent;
    synchronized (this) {
      agent = isPresent;
    }
    boolean isThere = agent.getAsBoolean();
    synchronized (this) {
      if (isThere || isForEver) {
        keepFor(GRACE_MILLIS);
      }
      return kept.isOver() && unfinished.isEmpty() && end();
    }
  }

  /** Takes no more work, and says whether that is news. */
  synchronized boolean end() {
    boolean isNews = !isEnding;
    isEnding = true;
    return isNews;
  }

  /** Completes when the work that it has been given so far is over, however it ends. */
  CompletableFuture<?> idle() {
    return CompletableFuture.allOf(unfinished.toArray(CompletableFuture<?>[]::new))
        .exceptionally(failure -> null);
  }

  /** Its agent in JADE has ended. */
  void close() {
    unfinished.forEach(work -> work.completeExceptionally(gone()));
    ended.complete(true);
  }

  private static RuntimeException gone() {
    return new CommunityException("the member has left the community");
  }

  /**
   * Call this now and then while the bank is working. A message of this guest may be waiting for an
   * earlier one that will never be recorded. If none of its messages has been settled during so
   * many calls, they stop waiting.
   */
  void nudgeAfter(int looks) {
    int quiet = unfinished.isEmpty() ? 0 : quietLooks + 1;
    quietLooks = quiet % looks;
    if (quiet == looks && member.isDone() && !member.isCompletedExceptionally()) {
      member.join().stopWaitingForOthers();
    }
  }
}
