package org.scripwatch.agents.internal.office;

import jade.lang.acl.ACLMessage;
import java.util.List;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.acl.Envelope;
import org.scripwatch.agents.internal.banker.Banker;
import org.scripwatch.agents.internal.banker.Memo;
import org.scripwatch.agents.internal.certificate.Epochs;
import org.scripwatch.agents.internal.platform.Role;

/** Takes the other bankers' memos. The banker's next turn acts on them. */
final class MemoDesk extends Role {
  static final String PROTOCOL = "scripwatch-bankers";

  private final Banker banker;
  private final int seat;
  private final Role commandDesk;
  private final Epochs heardOf;

  /** The epochs may be ahead of the banker's ledger, so that it can catch up from later bankers. */
  MemoDesk(
      Banker banker,
      int seat,
      Epochs heardOf,
      Role commandDesk,
      Consumer<RuntimeException> failures) {
    super(Envelope.template(PROTOCOL, ACLMessage.INFORM), failures);
    this.banker = banker;
    this.seat = seat;
    this.heardOf = heardOf;
    this.commandDesk = commandDesk;
  }

  @Override
  protected void handle(ACLMessage message) {
    Epochs own = banker.bank().epochs();
    Epochs later = heardOf.council().epoch() > own.council().epoch() ? heardOf : own;
    Envelope.open(message, later.everSeated())
        .ifPresent(
            envelope -> memosIn(envelope).forEach(memo -> banker.receive(envelope.seat(), memo)));
    commandDesk.restart();
  }

  /** An envelope names its recipient, or a vote for one banker could be shown to another. */
  private List<Memo> memosIn(Envelope envelope) {
    try {
      return envelope.content().count() == seat
          ? envelope.content().list(() -> Memo.read(envelope.content()))
          : List.of();
    } catch (IllegalArgumentException malformed) {
      return List.of();
    }
  }
}
