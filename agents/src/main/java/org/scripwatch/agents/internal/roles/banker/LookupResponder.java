package org.scripwatch.agents.internal.roles.banker;

import jade.lang.acl.ACLMessage;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.acl.SignedMessage;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.agents.internal.roles.lookup.Lookup;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.ontology.ScripwatchOntology;

/** Answers a {@link Lookup}, signed together with the question and its id. */
final class LookupResponder extends Role {
  private final BankerIdentity holder;
  private final Banker banker;
  private final Ledger ledger;

  LookupResponder(
      BankerIdentity holder, Banker banker, Ledger ledger, Consumer<RuntimeException> failures) {
    super(SignedMessage.template(Lookup.PROTOCOL, ACLMessage.QUERY_REF), failures);
    this.holder = holder;
    this.banker = banker;
    this.ledger = ledger;
  }

  @Override
  protected void handle(ACLMessage question) {
    Lookup lookup;
    try {
      lookup = Lookup.parse(String.valueOf(question.getContent()));
    } catch (IllegalArgumentException e) {
      myAgent.send(Replies.notUnderstood(question, "expected a lookup"));
      return;
    }
    try {
      if (banker.isSeated()) {
        lookup.answer(banker, ledger).ifPresent(answer -> reply(question, lookup, answer));
      }
    } catch (LedgerException e) {
      myAgent.send(Replies.refuse(question, "this banker cannot read its ledger"));
    }
  }

  private void reply(ACLMessage question, Lookup lookup, String answer) {
    String id = String.valueOf(question.getConversationId());
    ACLMessage reply =
        SignedMessage.sign(
            Lookup.PROTOCOL, holder, out -> out.text(Line.of(id, lookup.line())).text(answer));
    reply.setConversationId(id);
    // By this an agent that has a membership knows to leave the message alone.
    reply.setOntology(ScripwatchOntology.NAME);
    reply.addReceiver(question.getSender());
    myAgent.send(reply);
  }
}
