package org.scripwatch.agents.internal.roles.member;

import jade.core.Agent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.scripwatch.agents.internal.platform.acl.Answer;
import org.scripwatch.agents.internal.platform.acl.Question;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.agents.internal.platform.behaviours.RoleScheduler;
import org.scripwatch.agents.internal.roles.lookup.LookupInitiator;
import org.scripwatch.agents.internal.roles.mind.Mind;
import org.scripwatch.agents.internal.roles.operator.EpochLearner;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Command.Submit;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.rules.Wait;

/** Makes an agent a member, and lets any thread tell it what to post. */
public final class Member {
  /** A post, and how it ended. */
  public record Posted(String text, Notice.Decided decided) {}

  private final BankLink link;
  private final Mind mind;
  private final Tasks tasks;
  private final Poster poster;
  private final QueryInitiator queries;
  private final Announcer announcer;
  private final Monitor monitor;
  private final EpochLearner epochLearner;
  private final LookupInitiator lookups;
  private final Retries retries;
  private CompletableFuture<?> lastRound = CompletableFuture.completedFuture(0);

  /** A member that no agent carries yet. What it is told to do waits for one. */
  public Member(Identity identity, Mind mind, MemberContext host) {
    this.mind = mind;
    link = new BankLink(identity, host, this::note);
    tasks = new Tasks(host.failures());
    poster = new Poster(link);
    queries = new QueryInitiator(link);
    monitor = new Monitor(link, mind);
    epochLearner = new EpochLearner(host.seals(), host.directory(), host.failures());
    lookups =
        new LookupInitiator(
            host.seals().epochs(), host.directory(), epochLearner::askAll, host.failures());
    announcer = new Announcer(link, poster, lookups);
    retries = new Retries(link, poster, lookups, tasks);
  }

  /**
   * Gives an agent this member's roles, any further ones, and nothing else to do. The agent before
   * must have ended.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The announcer sees to the answer.
  public void attach(Agent agent, List<Role> further) {

    link.moveTo(agent);
    tasks.later(
        () -> {
          announcer.announce();
          return CompletableFuture.completedFuture(true);
        });
    List<Role> all =
        new ArrayList<>(List.of(tasks, monitor, queries, poster, announcer, epochLearner));
    if (link.host().founding().isLive()) {
      all.add(lookups);
    }
    all.addAll(further);
    RoleScheduler.dedicate(agent, all, link.host().failures());
  }

  /**
   * Enters a live community; completes when the bank has welcomed it.
   *
   * @param ticket none for a founder, and an empty one for a newcomer to an open community
   */
  public CompletableFuture<?> enter(Optional<String> ticket) {
    return enter(ticket, 0);
  }

  /**
   * The same, with its posts numbered on from the given number, unless that is too close to its
   * last.
   */
  public CompletableFuture<?> enter(Optional<String> ticket, long wishedSequence) {
    return tasks.later(() -> announcer.enter(ticket, wishedSequence));
  }

  /** Leaves a live community; completes when the bank no longer lists it. */
  public CompletableFuture<?> leave() {
    return tasks.later(() -> announcer.leave().thenCompose(this::leaveUntilGone));
  }

  /** Why a banker last turned this member away, or an empty text. It is not certified. */
  public String refusal() {
    return announcer.refusal();
  }

  /** Whether it has posts, and the bank has long kept it waiting for its welcome. */
  public boolean isStuck() {
    return poster.holdsPosts() && announcer.isOverdue();
  }

  /** Submits a text unless this member has posted under the id before, and gives that post. */
  public CompletableFuture<Posted> postOnce(String id, Draft draft, Consumer<Wait> waiting) {
    return checked(draft, () -> retries.post(id, draft, waiting));
  }

  /** Submits a text under a reference of the caller's, such as its row in a file. */
  public CompletableFuture<Posted> post(String reference, String text) {
    return post(Draft.post(reference, text), wait -> {});
  }

  /** Submits a post or a message, and tells why whenever it has to wait. */
  public CompletableFuture<Posted> post(Draft draft, Consumer<Wait> waiting) {
    return checked(draft, () -> poster.submit(draft, waiting));
  }

  /** Submits a draft that the bank will not object to, and gives what proves its outcome. */
  public CompletableFuture<Receipt> send(Draft draft) {
    return tasks.later(() -> poster.submitForReceipt(draft, wait -> {}));
  }

  /** Its signature on a submission. */
  public String signatureOn(Submit submit) {
    return link.identity().sign(link.host().founding().community(), submit).signature();
  }

  /** Lets its waiting messages be recorded without the messages that they answer. */
  @SuppressWarnings("FutureReturnValueIgnored") // Each message has an outcome of its own.
  public void stopWaitingForOthers() {
    tasks.later(
        () -> {
          poster.stopWaitingForOthers();
          return CompletableFuture.completedFuture(true);
        });
  }

  private CompletableFuture<Posted> checked(
      Draft draft, Supplier<CompletableFuture<Notice.Decided>> submit) {
    Optional<String> objection = draft.objection(link.host().founding());
    return objection.isPresent()
        ? CompletableFuture.failedFuture(new BadInputException(objection.get()))
        : tasks.later(submit).thenApply(decided -> new Posted(draft.text(), decided));
  }

  /**
   * Plays a generated round, once the member's last one is over: otherwise the fee held for one
   * post would leave the next unfunded more often than in the paper.
   */
  public CompletableFuture<Posted> play(long round) {
    return tasks.later(
        () -> {
          CompletableFuture<Posted> played =
              lastRound
                  .thenCompose(over -> checkRate())
                  .thenCompose(rate -> submit(Long.toString(round), compose(round, rate)));
          lastRound = played;
          return played;
        });
  }

  /** Numbers its next post after the last that the bank has on record; before it posts. */
  public void continueAfter(long sequence) {
    poster.continueAfter(sequence);
  }

  /** Follows to its outcome a post that this member submitted before a restart. */
  public CompletableFuture<Posted> adopt(Submit submit) {
    return tasks.later(
        () -> {
          CompletableFuture<Posted> posted =
              poster
                  .follow(submit, wait -> {})
                  .thenApply(receipt -> new Posted(submit.text(), receipt.decided()));
          lastRound = posted;
          return posted;
        });
  }

  /** Asks the bank for this member's units. */
  public CompletableFuture<Integer> balance() {
    String member = link.identity().name();
    return tasks
        .later(() -> queries.ask(new Question.BalanceOf(member), Answer.Balance.class))
        .thenApply(Answer.Balance::units);
  }

  private CompletableFuture<Posted> submit(String reference, String text) {
    return poster
        .submit(Draft.post(reference, text), wait -> {})
        .thenApply(decided -> new Posted(text, decided));
  }

  private String compose(long round, double checkRate) {
    return GeneratedPosts.text(round, mind.postsBad(checkRate, link.host().coins().content(round)));
  }

  private CompletableFuture<Double> checkRate() {
    return link.host().founding().settings().strategic()
        ? queries
            .ask(new Question.CheckRate(), Answer.Rate.class)
            .thenApply(Answer.Rate::probability)
        : CompletableFuture.completedFuture(1.0);
  }

  private void note(Notice notice) {
    announcer.note(notice);
  }

  private CompletableFuture<Boolean> leaveUntilGone(Command.Leave leave) {
    link.send(leave);
    return queries
        .ask(new Question.AllBalances(), Answer.Balances.class)
        .thenComposeAsync(
            listed ->
                listed.units().containsKey(link.identity().name())
                    ? tasks.later(() -> leaveUntilGone(leave))
                    : CompletableFuture.completedFuture(true),
            CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS));
  }
}
