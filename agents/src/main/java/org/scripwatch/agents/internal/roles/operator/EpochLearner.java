package org.scripwatch.agents.internal.roles.operator;

import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.protocol.Seal;

/** The role of anybody who checks seals: follows the councils from one epoch to the next. */
public final class EpochLearner extends Role {
  private final Seals seals;
  private final Directory directory;

  /** What it learns serves all who share the seals and the directory. */
  public EpochLearner(Seals seals, Directory directory, Consumer<RuntimeException> failures) {
    super(DecreeMessages.template(DecreeMessages.EPOCHS, ACLMessage.INFORM), failures);
    this.seals = seals;
    this.directory = directory;
  }

  /**
   * Whether a message's seal is of an unknown epoch. If so, its sender is asked for the epochs'
   * proofs, and the message comes back to an agent with this role once they are in.
   */
  public static boolean postpones(Agent agent, ACLMessage message, Seal seal, Seals seals) {
    int known = seals.epochs().council().epoch();
    if (!seals.postpones(seal, () -> agent.postMessage(message))) {
      return false;
    }
    agent.send(DecreeMessages.question(known, message.getSender()));
    return true;
  }

  /** Asks all bankers for the epochs that it lacks. */
  public void askAll() {
    int known = seals.epochs().council().epoch();
    directory
        .bankers(myAgent)
        .forEach(banker -> myAgent.send(DecreeMessages.question(known, banker)));
  }

  @Override
  protected void handle(ACLMessage answer) {
    DecreeMessages.learn(answer, seals, directory);
  }
}
