package org.scripwatch.agents.internal.roles.member;

import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.NoticeMessages;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.agents.internal.roles.mind.Mind;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.protocol.Command;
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
      link.send(new Command.Verdict(hire.call(), judge(hire)));
    }
  }

  private Command answer(Notice.Called call) {
    double tokens = founding.settings().money().tokens(call.balance());
    return mind.volunteers(tokens, coins.plan(call.call(), index).coin())
        ? new Command.Propose(call.call())
        : new Command.Refuse(call.call());
  }

  private @Nullable Violation judge(Notice.Hired hire) {
    Chance tosses = coins.plan(hire.call(), index);
    tosses.coin(); // The first went to the answer.
    Inspection inspection = new Inspection(hire);
    return switch (mind.judge(inspection::run, tosses.coin())) {
      case APPROVE -> null;
      case REPORT -> inspection.found.orElseGet(() -> emptyClaim(normsFor(hire)));
      case ACCUSE -> emptyClaim(normsFor(hire));
    };
  }

  private Norms normsFor(Notice.Hired hire) {
    return link.host().seals().epochs().normsFor(hire.post());
  }

  private static Violation emptyClaim(Norms norms) {
    String norm = norms.all().stream().findFirst().map(Norm::id).orElse("");
    return new Violation(norm, 0, 0, "");
  }

  /** The checker's run on a post, which happens only if the plan asks for it. */
  private final class Inspection {
    private final Notice.Hired hire;
    private Optional<Violation> found = Optional.empty();

    Inspection(Notice.Hired hire) {
      this.hire = hire;
    }

    boolean run() {
      double detectionRate = founding.settings().detectionRate().doubleValue();
      if (coins.detects(hire.post(), index, detectionRate)) {
        found = normsFor(hire).check(hire.text());
      }
      return found.isPresent();
    }
  }
}
