package org.scripwatch.agents.internal.hosting.service;

import com.google.common.util.concurrent.Uninterruptibles;
import jade.core.AID;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.hosting.node.Carrier;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.agents.internal.hosting.node.OwnOutbox;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.acl.CommandBundle;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.OutboxMessages;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.behaviours.Countdown;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.agents.internal.platform.behaviours.RoleScheduler;
import org.scripwatch.agents.internal.platform.containers.NameClashException;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.roles.member.MemberContext;
import org.scripwatch.bank.internal.outbox.OutboxHealth;
import org.scripwatch.bank.internal.outbox.ServiceCore;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.bank.internal.storage.OutboxFiles;

/**
 * Gives a {@link ServiceCore} what it lacks: its files, a clock, a lock, and an agent that talks to
 * the bank.
 */
final class RunningOutbox implements OwnOutbox {
  private static final long TROUBLE_MILLIS = 10_000;
  private static final long LOOK_MILLIS = 100;
  private static final int LAUNCH_ATTEMPTS = 100;

  /** With no message left, the bank is given only so long to note the stop. */
  private static final long FAREWELL_MILLIS = 5000;

  /** A question to the core, at a time. */
  interface Question<T> {
    T of(ServiceCore core, long now);
  }

  private final OutboxFiles files;
  private final Identity node;
  private final OutboxId id;
  private final boolean flags;
  private final ServiceCore core;
  private final Log log;
  private final Carrier carrier = new Carrier();
  private final Pump pump;

  /**
   * The time of day at the start, carried on by a clock that never jumps, so that setting the clock
   * makes no answer late.
   */
  private final long epochMillis =
      System.currentTimeMillis() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime());

  private volatile MemberContext community;
  private volatile String refusal = "";
  private boolean hasEnded;

  RunningOutbox(OutboxFiles files, Node host, String container, Platform platform, Log log) {
    this.files = files;
    this.log = log;
    community = host.context();
    node = community.owner().orElseThrow();
    id = new OutboxId(node.name(), files.slot());
    flags = host.founding().charter().messages().orElseThrow().flags();
    core =
        new ServiceCore(
            new ServiceCore.Config(
                id, container, flags, ServiceCore.MOST_BYTES, Hash.of(Secret.random().text())),
            files,
            community.seals(),
            log::warn,
            clock());
    pump = new Pump();
    RoleScheduler.dedicate(carrier, List.of(pump), log::fail);
    launch(platform);
  }

  OutboxId id() {
    return id;
  }

  boolean flags() {
    return flags;
  }

  String salt() {
    return core.salt();
  }

  synchronized <T> T ask(Question<T> question) {
    return question.of(core, clock());
  }

  /** The same, and has the core take a turn at once if the answer is such. */
  <T> T ask(Question<T> question, Predicate<T> needsTurn) {
    T answer = ask(question);
    if (needsTurn.test(answer)) {
      pump.restart();
    }
    return answer;
  }

  synchronized void tell(ObjLongConsumer<ServiceCore> news) {
    news.accept(core, clock());
  }

  /**
   * Keeps a sender waiting for as long as the core says. JADE ends an agent by interrupting it, so
   * that ends the wait.
   */
  synchronized void awaitRoom(String sender, boolean opens) {
    long since = clock();
    try {
      while (!hasEnded && core.mustWait(sender, opens, since, clock())) {
        wait(LOOK_MILLIS);
      }
    } catch (InterruptedException ending) {
      Thread.currentThread().interrupt();
    }
  }

  /** Goes on with the community that was restored from its own. */
  synchronized void follow(MemberContext successor) {
    community = successor;
    core.follow(successor.seals(), clock());
  }

  /**
   * Stops the outbox, and waits until all is judged, the time is up or the bank has long been
   * silent. Says whether all is.
   */
  boolean drain(Duration patience) {
    Countdown left = new Countdown();
    left.start(patience.toMillis());
    tell(ServiceCore::stop);
    pump.restart();
    while (!left.isOver() && !carrier.ended().isDone() && !ask(RunningOutbox::isOver)) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(5));
    }
    boolean isJudged = isDrained();
    // An agent that goes on at once would leave a message behind before the JVM has ended.
    tell((own, now) -> own.endDrain(now + 1000));
    return isJudged;
  }

  /** Ends the wait that a drain has put on the senders. */
  synchronized void releaseSenders() {
    core.endDrain(0);
    notifyAll();
  }

  boolean isDrained() {
    return ask((own, now) -> own.isDrained());
  }

  /** Makes what is left last through a power cut, in case the JVM ends before the container has. */
  synchronized void sync() {
    files.sync();
  }

  /** Ends its agent, and frees its files for the next container. */
  @SuppressWarnings("FutureReturnValueIgnored") // Stopping never fails.
  synchronized void close() {
    if (!hasEnded) {
      hasEnded = true;
      carrier.stop();
      core.endDrain(0);
      files.close();
    }
  }

  @Override
  public OutboxHealth health() {
    return ask((own, now) -> own.health());
  }

  @Override
  public synchronized Optional<String> trouble() {
    if (core.isOvertaken()) {
      return Optional.of(
          "the bank has later entries of outbox "
              + id.slot()
              + " than this container; check the clock, and that no copy of this node's folder runs");
    } else if (core.health().backlog() > 0 && core.silence(clock()) >= TROUBLE_MILLIS) {
      return Optional.of(
          "the bank does not take the messages of this container"
              + (refusal.isEmpty() ? "" : ": " + refusal));
    }
    return files.trouble();
  }

  private static boolean isOver(ServiceCore core, long now) {
    return core.isDrained()
        || (core.health().backlog() == 0
            ? core.silence(now) >= FAREWELL_MILLIS
            : core.isBankSilent(now));
  }

  private long clock() {
    return epochMillis + TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  /** JADE frees a name a moment after its agent or its container has ended. */
  private void launch(Platform platform) {
    for (int attempt = 1; ; attempt++) {
      try {
        platform.launch(OutboxMessages.agentOf(id), carrier);
        return;
      } catch (NameClashException taken) {
        if (attempt == LAUNCH_ATTEMPTS) {
          throw new CommunityException(
              "another container submits outbox "
                  + id.slot()
                  + " of this node; does a copy of its folder run?");
        }
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(LOOK_MILLIS));
      }
    }
  }

  /** Gives the core its turns and the bank's news. */
  private final class Pump extends Role {
    private final Countdown nextLook = new Countdown();
    private Optional<String> reported = Optional.empty();

    Pump() {
      super(
          MessageTemplate.or(
              OutboxMessages.TEMPLATE, MessageTemplate.MatchPerformative(ACLMessage.REFUSE)),
          log::fail);
    }

    @Override
    protected void handle(ACLMessage message) throws NotUnderstood {
      if (message.getPerformative() == ACLMessage.REFUSE) {
        refusal = Replies.reason(message);
        return;
      }
      OutboxNews news = OutboxMessages.read(message);
      refusal = "";
      synchronized (RunningOutbox.this) {
        core.hear(news, clock());
        RunningOutbox.this.notifyAll();
      }
    }

    @Override
    protected void afterMessages() {
      ServiceCore.Turn turn = ask(ServiceCore::turn);
      turn.batches().forEach(this::submit);
      for (Runnable release : turn.releases()) {
        try {
          release.run();
        } catch (RuntimeException e) {
          log.fail(e);
        }
      }
      if (nextLook.isOver()) {
        nextLook.start(1000);
        Optional<String> trouble = trouble();
        trouble.filter(any -> reported.isEmpty()).ifPresent(log::warn);
        reported = trouble;
      }
      block(turn.releases().isEmpty() ? ServiceCore.POLL_MILLIS : 0);
    }

    /** With no banker in the DF, the batch is lost, like any that the network drops. */
    private void submit(OutboxBatch batch) {
      MemberContext bank = community;
      List<AID> bankers = bank.directory().bankers(myAgent);
      if (!bankers.isEmpty()) {
        Delivery.send(
            myAgent,
            new CommandBundle.Item(myAgent.getAID(), node.sign(bank.founding().community(), batch))
                .toMessage(bankers));
      }
    }
  }
}
