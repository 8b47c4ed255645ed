package org.scripwatch.agents.internal.follower;

import jade.lang.acl.ACLMessage;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.acl.Envelope;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.platform.Role;

/**
 * A banker's role: gives its founding record to a node that looks for its community's successor.
 */
public final class FoundingDesk extends Role {
  static final String PROTOCOL = "scripwatch-founding";

  private final Founding founding;

  /** For a banker of this community. */
  public FoundingDesk(Founding founding, Consumer<RuntimeException> failures) {
    super(Envelope.template(PROTOCOL, ACLMessage.QUERY_REF), failures);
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
