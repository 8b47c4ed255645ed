package org.scripwatch.agents.internal.office;

import jade.lang.acl.ACLMessage;
import java.util.Optional;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.acl.Envelope;
import org.scripwatch.agents.internal.certificate.Council;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.certificate.Pass;
import org.scripwatch.agents.internal.keys.Identity;
import org.scripwatch.agents.internal.keys.PublicKey;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Signed;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * A banker's keys, and the seat that it holds with them.
 *
 * @param pass for a seat that is no founder's; the banker then takes it by itself
 */
public record SeatHolder(Founding founding, int seat, Identity identity, Optional<Pass> pass) {
  /** A founder's seat. */
  public SeatHolder(Founding founding, int seat, Identity identity) {
    this(founding, seat, identity, Optional.empty());
  }

  /** What the banker in a seat is called, in the ledger and in JADE. */
  public static String nameOf(int seat) {
    return Council.nameFor(seat);
  }

  /** The decree by which it takes its seat, if it has a pass. */
  public Optional<Signed> application() {
    PublicKey key = identity.publicKey();
    return pass.map(held -> held.claim(identity.name(), key))
        .map(ticket -> new Command.TakeSeat(seat, key.toString(), identity.commitment(1), ticket))
        .map(decree -> identity.sign(founding.community(), decree));
  }

  ACLMessage seal(String protocol, Consumer<StateWriter> content) {
    return Envelope.seal(protocol, identity, seat, founding.community(), content);
  }
}
