package org.scripwatch.agents.internal.roles.follower;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.behaviours.Countdown;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.replica.Health;

/**
 * A new banker's role. From the moment that it is seated the bank may need its signature, so it
 * first copies the settled ledger, as any follower may, and only then asks for its seat.
 */
public final class JoiningBanker extends Role {
  private static final long ANSWER_MILLIS = 1000;

  /** A busy bank always has a few new blocks. */
  private static final int NEARLY_THERE = 8;

  private static final long PATIENCE_MILLIS = 10_000;

  private final String name;
  private final Consumer<RuntimeException> failures;
  private final Banker banker;
  private final Directory directory;
  private final Runnable askForSeat;
  private final Countdown patience = new Countdown();
  private volatile @Nullable String trouble;
  private boolean asked;
  private int turn;
  private final Countdown nextQuestion = new Countdown();

  /** It asks for the seat once, in the agent's thread. */
  public JoiningBanker(
      String name,
      Banker banker,
      Directory directory,
      Runnable askForSeat,
      Consumer<RuntimeException> failures) {
    super(
        MessageTemplate.and(
            MessageTemplate.MatchProtocol(LedgerPart.PROTOCOL),
            MessageTemplate.MatchPerformative(ACLMessage.INFORM)),
        failures);
    this.name = name;
    this.failures = failures;
    patience.start(PATIENCE_MILLIS);
    this.banker = banker;
    this.directory = directory;
    this.askForSeat = askForSeat;
  }

  /** Why it gets no further, once that has lasted a while. From any thread. */
  public Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  @Override
  protected void handle(ACLMessage message) {
    LedgerPart part = LedgerPart.in(message).orElse(null);
    if (part == null || isOver()) {
      return;
    }
    long before = banker.health().height();
    banker.importBlocks(part.storedBlocks());
    long height = banker.health().height();
    if (height > before) {
      patience.start(PATIENCE_MILLIS);
      trouble = null;
    }
    if (part.storedBlocks().stream().anyMatch(block -> block.certificate().block() > height)) {
      // With a seat, a banker that cannot copy the ledger would hold the whole bank up.
      return;
    }
    if (part.storedBlocks().size() > NEARLY_THERE) {
      nextQuestion.start(0);
    } else if (!asked && !isOver()) {
      asked = true;
      askForSeat.run();
    }
  }

  @Override
  protected void afterMessages() {
    if (isOver()) {
      trouble = null;
      block();
      return;
    }
    if (patience.isOver() && trouble == null) {
      Health health = banker.health();
      String why =
          health.state() == Health.State.STOPPED
              ? health.reason()
              : asked
                  ? "the bank does not certify its request"
                  : "no banker gives it a sound block "
                      + (health.height() + 1)
                      + "; audit their ledgers";
      trouble = name + " cannot take its seat: " + why;
      failures.accept(new CommunityException(trouble));
    }
    if (nextQuestion.isOver()) {
      nextQuestion.start(ANSWER_MILLIS);
      askNextBanker();
    }
    block(nextQuestion.millisLeft());
  }

  private boolean isOver() {
    return banker.isSeated() || banker.isUnseated();
  }

  private void askNextBanker() {
    List<AID> others =
        directory.refresh(myAgent).stream()
            .filter(other -> !other.equals(myAgent.getAID()))
            .toList();
    if (!others.isEmpty()) {
      ACLMessage question = LedgerPart.question(banker.health().height() + 1);
      turn = (turn + 1) % others.size();
      question.addReceiver(others.get(turn));
      myAgent.send(question);
    }
  }
}
