package org.scripwatch.agents.internal.roles.banker;

import jade.lang.acl.ACLMessage;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.scripwatch.agents.internal.platform.acl.SignedMessage;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.replica.Health;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;

/** Tells whoever asks how the banker is doing, signed together with the question's id. */
public final class HealthResponder extends Role {
  /** The protocol of the question and of the answer. */
  public static final String PROTOCOL = "scripwatch-health";

  private final BankerIdentity holder;
  private final Supplier<Health> health;

  HealthResponder(
      BankerIdentity holder, Supplier<Health> health, Consumer<RuntimeException> failures) {
    super(SignedMessage.template(PROTOCOL, ACLMessage.QUERY_REF), failures);
    this.holder = holder;
    this.health = health;
  }

  /** The question, under an id that the signed answer starts with. */
  public static ACLMessage question(String id) {
    ACLMessage question = new ACLMessage(ACLMessage.QUERY_REF);
    question.setProtocol(PROTOCOL);
    question.setConversationId(id);
    return question;
  }

  @Override
  protected void handle(ACLMessage question) {
    String id = String.valueOf(question.getConversationId());
    ACLMessage answer =
        SignedMessage.sign(PROTOCOL, holder, out -> health.get().writeTo(out.text(id)));
    answer.addReceiver(question.getSender());
    myAgent.send(answer);
  }
}
