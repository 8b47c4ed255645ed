package org.scripwatch.agents.internal.roles.banker;

import jade.lang.acl.ACLMessage;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.scripwatch.agents.internal.platform.acl.Answer;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.QueryMessages;
import org.scripwatch.agents.internal.platform.acl.Question;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.ontology.Norm;
import org.scripwatch.scrip.internal.rules.Rulebook;

/** Answers anybody's questions, as the responder in FIPA-Query. */
final class QueryResponder extends Role {
  private final Banker banker;
  private final Ledger ledger;

  QueryResponder(Banker banker, Ledger ledger, Consumer<RuntimeException> failures) {
    super(QueryMessages.TEMPLATE, failures);
    this.banker = banker;
    this.ledger = ledger;
  }

  @Override
  protected void handle(ACLMessage query) throws NotUnderstood {
    if (banker.isSeated()) {
      try {
        Delivery.send(myAgent, QueryMessages.answer(query, this::answer));
      } catch (LedgerException e) {
        myAgent.send(Replies.refuse(query, "this banker cannot read its ledger"));
        throw e;
      }
    } else if (query.getReplyWith() != null) {
      // Its state is stale. Our own askers take a refusal as final, and silence as a cue to move
      // on.
      myAgent.send(Replies.refuse(query, "this banker has no seat; ask another"));
    }
  }

  private Optional<Answer> answer(Question question) {
    Bank bank = banker.bank();
    if (question instanceof Question.ViolationsOf of) {
      return ledger
          .outcomeOf(of.post())
          .map(decided -> new Answer.Violations(Stream.ofNullable(decided.violation()).toList()));
    } else if (question instanceof Question.BalanceOf of) {
      return Optional.of(bank.indexOf(of.member()))
          .filter(member -> member != Rulebook.NOBODY)
          .map(member -> new Answer.Balance(bank.rulebook().balanceOf(member)));
    } else if (question instanceof Question.AllBalances) {
      return Optional.of(new Answer.Balances(bank.standing().balances()));
    } else if (question instanceof Question.CheckRate) {
      return Optional.of(new Answer.Rate(bank.rulebook().checkRate()));
    }
    return Optional.of(
        new Answer.InForce(
            bank.epochs().norms().all().stream()
                .map(norm -> new Norm(norm.id(), norm.description(), norm.definition()))
                .toList()));
  }
}
