package org.scripwatch.agents.internal.hosting.guest;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import org.scripwatch.agents.internal.platform.behaviours.Role;

/**
 * Refuses a message that another container has passed on for this member to submit. The service
 * takes those before they arrive, so one gets here only in a container without it.
 */
public final class UnservedRelay extends Role {
  /** The parameter of such a message, with the name of the agent that it is for. */
  public static final String PARAMETER = "scripwatch-for";

  private final String member;
  private final Log log;
  private boolean hasWarned;

  UnservedRelay(String member, Log log) {
    super(
        new MessageTemplate(message -> message.getUserDefinedParameter(PARAMETER) != null),
        log::fail);
    this.member = member;
    this.log = log;
  }

  @Override
  protected void handle(ACLMessage message) {
    String reason =
        member
            + " has a Membership, so its messages to governed agents need NormService in its own container";
    if (!hasWarned) {
      hasWarned = true;
      log.warn(reason);
    }
    if (message.getUserDefinedParameter(ACLMessage.IGNORE_FAILURE) == null) {
      ACLMessage failure = message.createReply();
      failure.setPerformative(ACLMessage.FAILURE);
      failure.setSender(new AID(message.getUserDefinedParameter(PARAMETER), AID.ISGUID));
      failure.setContent(reason);
      myAgent.send(failure);
    }
  }
}
