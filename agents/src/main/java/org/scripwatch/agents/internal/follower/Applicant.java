package org.scripwatch.agents.internal.follower;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.List;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.banker.Banker;
import org.scripwatch.agents.internal.platform.Countdown;
import org.scripwatch.agents.internal.platform.Directory;
import org.scripwatch.agents.internal.platform.Role;

/**
 * A new banker's role. From the moment that it is seated the bank may need its signature, so it
 * first copies the settled ledger, as any follower may, and only then asks for its seat.
 */
public final class Applicant extends Role {
  private static final long ANSWER_MILLIS = 1000;

  /** A busy bank always has a few new blocks. */
  private static final int NEARLY_THERE = 8;

  private final Banker banker;
  private final Directory directory;
  private final Runnable askForSeat;
  private boolean asked;
  private int turn;
  private final Countdown nextQuestion = new Countdown();

  /** It asks for the seat once, in the agent's thread. */
  public Applicant(
      Banker banker,
      Directory directory,
      Runnable askForSeat,
      Consumer<RuntimeException> failures) {
    super(
        MessageTemplate.and(
            MessageTemplate.MatchProtocol(LedgerPart.PROTOCOL),
            MessageTemplate.MatchPerformative(ACLMessage.INFORM)),
        failures);
    this.banker = banker;
    this.directory = directory;
    this.askForSeat = askForSeat;
  }

  @Override
  protected void handle(ACLMessage message) {
    LedgerPart part = LedgerPart.in(message).orElse(null);
    if (part == null || isOver()) {
      return;
    }
    long before = banker.health().height();
    banker.study(part.storedBlocks());
    if (banker.health().height() > before && part.storedBlocks().size() > NEARLY_THERE) {
      nextQuestion.start(0);
    } else if (!asked && part.storedBlocks().size() <= NEARLY_THERE && !isOver()) {
      asked = true;
      askForSeat.run();
    }
  }

  @Override
  protected void afterMessages() {
    if (isOver()) {
      block();
      return;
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
