package org.scripwatch.agents.internal.roles.banker;

import jade.lang.acl.ACLMessage;
import java.util.List;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.acl.SignedMessage;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.state.certificate.Epochs;

/** Takes the other bankers' messages. The banker's next turn acts on them. */
final class PeerMessageReceiver extends Role {
  static final String PROTOCOL = "scripwatch-bankers";

  private final Banker banker;
  private final int seat;
  private final Role commands;
  private final Epochs heardOf;

  /** The epochs may be ahead of the banker's ledger, so that it can catch up from later bankers. */
  PeerMessageReceiver(
      Banker banker, int seat, Epochs heardOf, Role commands, Consumer<RuntimeException> failures) {
    super(SignedMessage.template(PROTOCOL, ACLMessage.INFORM), failures);
    this.banker = banker;
    this.seat = seat;
    this.heardOf = heardOf;
    this.commands = commands;
  }

  @Override
  protected void handle(ACLMessage message) {
    Epochs own = banker.bank().epochs();
    Epochs later = heardOf.council().epoch() > own.council().epoch() ? heardOf : own;
    SignedMessage.open(message, later.everSeated())
        .ifPresent(
            signed ->
                memosIn(signed).forEach(peerMessage -> banker.receive(signed.seat(), peerMessage)));
    commands.restart();
  }

  /** An signed names its recipient, or a vote for one banker could be shown to another. */
  private List<PeerMessage> memosIn(SignedMessage signed) {
    try {
      return signed.content().count() == seat
          ? signed.content().list(() -> PeerMessage.read(signed.content()))
          : List.of();
    } catch (IllegalArgumentException malformed) {
      return List.of();
    }
  }
}
