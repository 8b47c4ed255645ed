package org.scripwatch.agents.internal.office;

import jade.lang.acl.ACLMessage;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.acl.Envelope;
import org.scripwatch.agents.internal.acl.Replies;
import org.scripwatch.agents.internal.banker.Banker;
import org.scripwatch.agents.internal.ledger.Ledger;
import org.scripwatch.agents.internal.ledger.LedgerException;
import org.scripwatch.agents.internal.overview.Overview;
import org.scripwatch.agents.internal.overview.PostHistory;
import org.scripwatch.agents.internal.platform.Role;

/** Gives whoever asks an {@link Overview}, signed together with the question's id. */
final class OverviewDesk extends Role {
  static final String PROTOCOL = "scripwatch-overview";

  /** An answer costs far more than a question, so a flood must not crowd out the bank's work. */
  private static final int MOST_QUESTIONS = 8;

  private final SeatHolder holder;
  private final Banker banker;
  private final PostHistory history;
  private final Queue<ACLMessage> questions = new ArrayDeque<>();

  OverviewDesk(
      SeatHolder holder, Banker banker, Ledger ledger, Consumer<RuntimeException> failures) {
    super(Envelope.template(PROTOCOL, ACLMessage.QUERY_REF), failures);
    this.holder = holder;
    this.banker = banker;
    history = new PostHistory(ledger);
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
      if (!questions.isEmpty() && history.catchUp()) {
        answer(questions.element(), Overview.of(banker.bank(), history));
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
    ACLMessage answer = holder.seal(PROTOCOL, out -> overview.writeTo(out.text(id)));
    answer.addReceiver(question.getSender());
    myAgent.send(answer);
  }
}
