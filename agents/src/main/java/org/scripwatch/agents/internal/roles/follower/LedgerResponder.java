package org.scripwatch.agents.internal.roles.follower;

import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.List;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.LedgerException;

/** A banker's role: hands the settled part of its ledger to whoever asks. */
public final class LedgerResponder extends Role {
  private final Banker banker;
  private final Ledger ledger;

  /** For a banker and its own ledger. */
  public LedgerResponder(Banker banker, Ledger ledger, Consumer<RuntimeException> failures) {
    super(
        MessageTemplate.and(
            MessageTemplate.MatchProtocol(LedgerPart.PROTOCOL),
            MessageTemplate.MatchPerformative(ACLMessage.QUERY_REF)),
        failures);
    this.banker = banker;
    this.ledger = ledger;
  }

  @Override
  protected void handle(ACLMessage question) {
    String number = String.valueOf(question.getContent());
    if (!number.matches("[1-9][0-9]{0,17}")) {
      myAgent.send(Replies.notUnderstood(question, "expected the number of a block, from 1"));
      return;
    }
    long from = Long.parseLong(number);
    long shared = Math.min(from - 1, ledger.height());
    try {
      List<Certificate> earlier = shared == 0 ? List.of() : List.of(ledger.certificate(shared));
      myAgent.send(new LedgerPart(earlier, banker.settledBlocks(from)).inReplyTo(question));
    } catch (LedgerException e) {
      // One banker's damaged file stops that banker at its next write, and not the community.
      myAgent.send(Replies.refuse(question, "this banker cannot read its ledger"));
    }
  }
}
