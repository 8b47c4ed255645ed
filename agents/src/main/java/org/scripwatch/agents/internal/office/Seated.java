package org.scripwatch.agents.internal.office;

import jade.lang.acl.ACLMessage;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.keys.Identity;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** A banker's keys, and the seat that it holds with them. */
public record Seated(Founding founding, int seat, Identity identity) {
  /** What the banker in a seat is called, in the ledger and in JADE. */
  public static String nameOf(int seat) {
    return "banker-" + (seat + 1);
  }

  ACLMessage seal(String protocol, Consumer<StateWriter> content) {
    return Envelope.seal(protocol, identity, seat, founding.community(), content);
  }
}
