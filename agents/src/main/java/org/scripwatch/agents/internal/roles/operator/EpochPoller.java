package org.scripwatch.agents.internal.roles.operator;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.util.List;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.behaviours.Countdown;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.state.certificate.Seals;

/**
 * Asks the bankers in turn for new epochs, for an agent that gets no notices to learn them from.
 */
public final class EpochPoller extends Role {
  private static final long PAUSE_MILLIS = 1000;

  private final Seals seals;
  private final Directory directory;
  private int turn;
  private final Countdown nextQuestion = new Countdown();

  /** What it learns serves all who share the seals and the directory. */
  public EpochPoller(Seals seals, Directory directory, Consumer<RuntimeException> failures) {
    super(DecreeMessages.template(DecreeMessages.EPOCHS, ACLMessage.INFORM), failures);
    this.seals = seals;
    this.directory = directory;
  }

  @Override
  protected void handle(ACLMessage answer) {
    DecreeMessages.learn(answer, seals, directory);
  }

  @Override
  protected void afterMessages() {
    if (nextQuestion.isOver()) {
      nextQuestion.start(PAUSE_MILLIS);
      List<AID> bankers = directory.bankers(myAgent);
      if (!bankers.isEmpty()) {
        turn = (turn + 1) % bankers.size();
        myAgent.send(DecreeMessages.question(seals.epochs().council().epoch(), bankers.get(turn)));
      }
    }
    block(nextQuestion.millisLeft());
  }
}
