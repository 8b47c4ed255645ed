package org.scripwatch.agents.internal.roles.follower;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.acl.SignedMessage;
import org.scripwatch.agents.internal.platform.behaviours.Countdown;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.state.certificate.Founding;

/** A node's role: looks in the DF for a community that the operator has restored from this one. */
public final class SuccessorWatch extends Role {
  private static final long PAUSE_MILLIS = 2000;

  private final Founding founding;
  private final CompletableFuture<Founding> successor = new CompletableFuture<>();
  private final Countdown nextSearch = new Countdown();

  /** For a node of this community. */
  public SuccessorWatch(Founding founding, Consumer<RuntimeException> failures) {
    super(SignedMessage.template(FoundingResponder.PROTOCOL, ACLMessage.INFORM), failures);
    this.founding = founding;
  }

  /** Completes with a successor's founding record, which the operator has signed. */
  public CompletableFuture<Founding> successor() {
    return successor;
  }

  @Override
  protected void handle(ACLMessage answer) {
    try {
      Founding offered = Founding.parse(String.valueOf(answer.getContent()));
      if (offered.ancestors().contains(founding.community())
          && offered.isSuccessorByOperatorOf(founding)) {
        successor.complete(offered);
      }
    } catch (IllegalArgumentException noRecord) {
      // Anybody can send anything.
    }
  }

  @Override
  protected void afterMessages() {
    if (nextSearch.isOver() && !successor.isDone()) {
      nextSearch.start(PAUSE_MILLIS);
      for (AID banker : Directory.successorsOf(founding, myAgent)) {
        ACLMessage question = new ACLMessage(ACLMessage.QUERY_REF);
        question.setProtocol(FoundingResponder.PROTOCOL);
        question.addReceiver(banker);
        myAgent.send(question);
      }
    }
    block(successor.isDone() ? Long.MAX_VALUE : nextSearch.millisLeft());
  }
}
