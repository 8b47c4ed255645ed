package org.scripwatch.agents.internal.roles.banker;

import jade.lang.acl.ACLMessage;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.acl.SignedMessage;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.bank.internal.replica.overview.PostHistory;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.LedgerException;

/** Gives whoever asks an {@link Overview}, signed together with the question's id. */
final class OverviewResponder extends Role {
  static final String PROTOCOL = "scripwatch-overview";

  /** An answer costs far more than a question, so a flood must not crowd out the bank's work. */
  private static final int MOST_QUESTIONS = 8;

  private final BankerIdentity holder;
  private final Banker banker;
  private final PostHistory history;
  private final Ledger ledger;

  private final Queue<ACLMessage> questions = new ArrayDeque<>();

  OverviewResponder(
      BankerIdentity holder, Banker banker, Ledger ledger, Consumer<RuntimeException> failures) {
    super(SignedMessage.template(PROTOCOL, ACLMessage.QUERY_REF), failures);
    this.holder = holder;
    this.banker = banker;
    this.ledger = ledger;
    history = new PostHistory(ledger.founding());
  }

  @Override
  protected void handle(ACLMessage question) {
    if (questions.size() == MOST_QUESTIONS) {
      questions.remove();
    }
    questions.add(question);
  }

  @Override
  protected void afterMessages() {
    try {
      if (!questions.isEmpty() && history.catchUp(ledger)) {
        Overview.Now now = new Overview.Now(banker.stopwatch(), System.currentTimeMillis());
        answer(questions.element(), Overview.of(banker.bank(), ledger, history, now));
        questions.remove();
      }
    } catch (LedgerException e) {
      myAgent.send(Replies.refuse(questions.remove(), "this banker cannot read its ledger"));
    }
    if (questions.isEmpty()) {
      block();
    }
  }

  private void answer(ACLMessage question, Overview overview) {
    String id = String.valueOf(question.getConversationId());
    ACLMessage answer = SignedMessage.sign(PROTOCOL, holder, out -> overview.writeTo(out.text(id)));
    answer.addReceiver(question.getSender());
    myAgent.send(answer);
  }
}
