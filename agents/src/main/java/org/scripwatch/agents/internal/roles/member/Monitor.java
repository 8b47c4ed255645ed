package org.scripwatch.agents.internal.roles.member;

import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.NoticeMessages;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.agents.internal.roles.mind.Mind;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.protocol.CheckRequest;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Grounds;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.norms.Norm;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.internal.rules.Chance;
import org.scripwatch.scrip.internal.rules.Coins;

/** Answers calls and judges posts, as a participant in Contract Net. Its mind decides both. */
final class Monitor extends Role {
  private final BankLink link;
  private final Mind mind;
  private final Founding founding;
  private final Coins coins;
  private final int index;

  Monitor(BankLink link, Mind mind) {
    super(
        MessageTemplate.and(
            MessageTemplate.MatchProtocol(InteractionProtocol.FIPA_CONTRACT_NET),
            NoticeMessages.TEMPLATE),
        link.host().failures());
    this.link = link;
    this.mind = mind;
    founding = link.host().founding();
    coins = link.host().coins();
    index = founding.indexOf(link.identity().name());
  }

  @Override
  protected void handle(ACLMessage message) throws NotUnderstood {
    if (message.getPerformative() == ACLMessage.REJECT_PROPOSAL) {
      return;
    }
    Notice notice = link.certified(message).orElse(null);
    if (notice instanceof Notice.Called call) {
      link.send(answer(call));
    } else if (notice instanceof Notice.Hired hire) {
      link.send(judge(hire));
    }
  }

  private Command answer(Notice.Called call) {
    double tokens = founding.settings().money().tokens(call.balance());
    return mind.volunteers(tokens, coins.plan(call.call(), index).coin())
        ? new Command.Propose(call.call(), founding.hasAssignments())
        : new Command.Refuse(call.call());
  }

  private Command.Verdict judge(Notice.Hired hire) {
    Chance tosses = coins.plan(hire.call(), index);
    tosses.coin(); // The first went to the answer.
    Inspection inspection = new Inspection(hire);
    return switch (mind.judge(inspection::run, tosses.coin())) {
      case APPROVE -> new Command.Verdict(hire.call(), null);
      case REPORT -> inspection.found.orElseGet(() -> emptyClaim(hire));
      case ACCUSE -> emptyClaim(hire);
    };
  }

  private Norms normsFor(Notice.Hired hire) {
    return link.host().seals().epochs().normsFor(hire.post());
  }

  /** In a deadline check this is just what an honest monitor would say of a real breach. */
  private Command.Verdict emptyClaim(Notice.Hired hire) {
    CheckRequest.Due due = hire.checks().isEmpty() ? null : hire.checks().get(0).due();
    String norm =
        due != null
            ? due.norm()
            : normsFor(hire).all().stream().findFirst().map(Norm::id).orElse("");
    return new Command.Verdict(
        hire.call(),
        new Violation(norm, 0, 0, ""),
        new Grounds(due == null ? "" : due.receiver(), List.of()));
  }

  /** The checker's run on a post, which happens only if the plan asks for it. */
  private final class Inspection {
    private final Notice.Hired hire;
    private Optional<Command.Verdict> found = Optional.empty();

    Inspection(Notice.Hired hire) {
      this.hire = hire;
    }

    boolean run() {
      double detectionRate = founding.settings().detectionRate().doubleValue();
      // One message can have several checks, and each needs a coin of its own.
      IntPredicate notices =
          check ->
              coins.detects(
                  hire.checks().isEmpty() ? hire.post() : -hire.call() - ((long) check << 40),
                  index,
                  detectionRate);
      if (hire.assignment() != null) {
        found = Optional.of(hire.assignment().judge(hire.call(), normsFor(hire), notices));
      } else if (notices.test(0)) {
        found = Optional.of(hire.judge(normsFor(hire)));
      }
      found = found.filter(verdict -> verdict.violation() != null);
      return found.isPresent();
    }
  }
}
