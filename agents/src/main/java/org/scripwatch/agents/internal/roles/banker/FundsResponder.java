package org.scripwatch.agents.internal.roles.banker;

import jade.lang.acl.ACLMessage;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.acl.SignedMessage;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.state.machine.Bank;

/** Tells whoever draws the posters of a run how many fees each member can pay, a byte for each. */
public final class FundsResponder extends Role {
  /** Of the question and of its answer. */
  public static final String PROTOCOL = "scripwatch-funds";

  private final Banker banker;

  FundsResponder(Banker banker, Consumer<RuntimeException> failures) {
    super(SignedMessage.template(PROTOCOL, ACLMessage.QUERY_REF), failures);
    this.banker = banker;
  }

  @Override
  protected void handle(ACLMessage question) {
    Bank bank = banker.bank();
    int fee = bank.founding().settings().money().fee();
    byte[] fees = new byte[bank.founding().members().size()];
    for (int member = 0; member < fees.length; member++) {
      fees[member] = (byte) Math.min(Byte.MAX_VALUE, bank.rulebook().balanceOf(member) / fee);
    }
    ACLMessage answer = question.createReply();
    answer.setPerformative(ACLMessage.INFORM);
    answer.setByteSequenceContent(fees);
    Delivery.send(myAgent, answer);
  }
}
