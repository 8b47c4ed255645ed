package org.scripwatch.agents.internal.roles.follower;

import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.behaviours.AgentTask;
import org.scripwatch.agents.internal.platform.behaviours.Countdown;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.machine.Standing;
import org.scripwatch.bank.internal.storage.audit.AuditReport.Fault;
import org.scripwatch.bank.internal.storage.audit.RunningAudit;

/**
 * A member's role: fetches the ledger from the bankers in turn, replays it, and raises the alarm if
 * they certified what they should not have.
 */
public final class Follower extends Role {
  private static final long PAUSE_MILLIS = 200;
  private static final long ANSWER_MILLIS = 2000;

  /** A block that somebody waits for, until the bankers have supplied nothing for too long. */
  private record Target(
      long block, Duration patience, Countdown givingUp, CompletableFuture<Standing> reached) {
    void renew() {
      givingUp.start(patience.toMillis());
    }
  }

  private final String member;
  private final RunningAudit runningAudit;
  private final Consumer<RuntimeException> failures;
  private final List<Target> targets = new ArrayList<>();
  private int turn;
  private @Nullable String awaited;
  private final Countdown nextQuestion = new Countdown();

  /** The alarm goes to {@code failures}, once. */
  public Follower(String member, Founding founding, Consumer<RuntimeException> failures) {
    super(MessageTemplate.MatchProtocol(LedgerPart.PROTOCOL), failures);
    this.member = member;
    this.failures = failures;
    runningAudit = new RunningAudit(founding);
  }

  /**
   * The follower's own figures, once it has replayed this block. It fails with the alarm, or when
   * no banker has supplied a further block for as long as the patience lasts. From any thread.
   */
  public CompletableFuture<Standing> reach(long block, Duration patience) {
    return AgentTask.start(
        myAgent,
        () -> {
          Target target = new Target(block, patience, new Countdown(), new CompletableFuture<>());
          target.renew();
          targets.add(target);
          restart();
          return target.reached();
        });
  }

  @Override
  protected void handle(ACLMessage message) {
    if (runningAudit.fault().isPresent()) {
      return;
    }
    long before = runningAudit.height();
    LedgerPart.in(message)
        .ifPresent(
            part -> {
              part.earlier().forEach(runningAudit::compare);
              runningAudit.follow(part.storedBlocks());
            });
    runningAudit.fault().map(this::alarm).ifPresent(failures);
    boolean advanced = runningAudit.height() > before;
    if (advanced) {
      targets.forEach(Target::renew);
    }
    if (awaited != null && awaited.equals(message.getConversationId())) {
      awaited = null;
      // Under load there is always a new block, so only a follower that is waited for hurries.
      nextQuestion.start(advanced && !targets.isEmpty() ? 0 : PAUSE_MILLIS);
    }
  }

  @Override
  protected void afterMessages() {
    targets.forEach(this::judge);
    targets.removeIf(target -> target.reached().isDone());
    if (runningAudit.fault().isPresent()) {
      block();
      return;
    }
    if (nextQuestion.isOver()) {
      askNextBanker();
    }
    block(nextQuestion.millisLeft());
  }

  private void askNextBanker() {
    awaited = UUID.randomUUID().toString();
    nextQuestion.start(ANSWER_MILLIS);
    ACLMessage question = LedgerPart.question(runningAudit.height() + 1);
    question.setConversationId(awaited);
    List<Founding.Seat> bankers = List.copyOf(runningAudit.council().seats().values());
    turn %= bankers.size();
    question.addReceiver(myAgent.getAID(bankers.get(turn++).name()));
    myAgent.send(question);
  }

  private void judge(Target target) {
    if (runningAudit.fault().isPresent()) {
      target.reached().completeExceptionally(alarm(runningAudit.fault().get()));
    } else if (runningAudit.height() >= target.block()) {
      target.reached().complete(runningAudit.standing());
    } else if (target.givingUp().isOver()) {
      String reason = "%s follows the ledger, and no banker gives it block %d";
      target
          .reached()
          .completeExceptionally(
              new CommunityException(reason.formatted(member, runningAudit.height() + 1)));
    }
  }

  private CommunityException alarm(Fault fault) {
    return new CommunityException(
        "%s raises the alarm at position %d of the ledger: %s"
            .formatted(member, fault.position(), fault.cause()));
  }
}
