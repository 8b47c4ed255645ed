package org.scripwatch.agents.internal.roles.follower;

import jade.lang.acl.ACLMessage;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.acl.SignedMessage;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.state.certificate.Founding;

/**
 * A banker's role: gives its founding record to a node that looks for its community's successor.
 */
public final class FoundingResponder extends Role {
  static final String PROTOCOL = "scripwatch-founding";

  private final Founding founding;

  /** For a banker of this community. */
  public FoundingResponder(Founding founding, Consumer<RuntimeException> failures) {
    super(SignedMessage.template(PROTOCOL, ACLMessage.QUERY_REF), failures);
    this.founding = founding;
  }

  @Override
  protected void handle(ACLMessage question) {
    ACLMessage answer = question.createReply();
    answer.setPerformative(ACLMessage.INFORM);
    answer.setContent(founding.line());
    myAgent.send(answer);
  }
}
