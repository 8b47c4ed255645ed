package org.scripwatch.agents.internal.roles.operator;

import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.List;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.state.certificate.EpochProof;
import org.scripwatch.bank.internal.storage.LedgerException;

/** A banker's role: takes decrees, and shows anybody the epochs that are certified. */
public final class DecreeResponder extends Role {
  private final Banker banker;

  /** For a banker whose next turn is never far. */
  public DecreeResponder(Banker banker, Consumer<RuntimeException> failures) {
    super(
        MessageTemplate.or(
            DecreeMessages.template(DecreeMessages.DECREES, ACLMessage.REQUEST),
            DecreeMessages.template(DecreeMessages.EPOCHS, ACLMessage.QUERY_REF)),
        failures);
    this.banker = banker;
  }

  @Override
  protected void handle(ACLMessage message) {
    myAgent.send(
        DecreeMessages.petitionIn(message)
            .map(petition -> reply(message, petition))
            .orElseGet(
                () ->
                    Replies.notUnderstood(
                        message, "expected the number of an epoch, and in a request a decree")));
  }

  private ACLMessage reply(ACLMessage message, DecreeMessages.Petition petition) {
    try {
      // Epochs come first: the sender must know the council to weigh its refusals.
      List<EpochProof> epochProofs = banker.epochProofs(petition.knownEpoch());
      return petition
          .decree()
          .flatMap(banker::admit)
          .filter(objection -> epochProofs.isEmpty())
          .map(objection -> Replies.refuse(message, objection))
          .orElseGet(() -> DecreeMessages.answer(message, epochProofs));
    } catch (LedgerException e) {
      return Replies.refuse(message, "this banker cannot read its ledger");
    }
  }
}
