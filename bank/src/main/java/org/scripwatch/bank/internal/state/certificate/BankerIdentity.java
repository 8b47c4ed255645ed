package org.scripwatch.bank.internal.state.certificate;

import java.util.Optional;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;

/**
 * A banker's keys, and the seat that it holds with them.
 *
 * @param pass for a seat that is no founder's; the banker then takes it by itself
 */
public record BankerIdentity(Founding founding, int seat, Identity identity, Optional<Pass> pass) {
  /** A founder's seat. */
  public BankerIdentity(Founding founding, int seat, Identity identity) {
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

  /**
   * A seat's keys. A restored community's bankers have new ones, since the old ones' shares are
   * public.
   */
  public static Identity keysOf(Secret secret, Optional<Hash> restored, int seat) {
    return restored.map(secret::under).orElse(secret).banker(nameOf(seat));
  }
}
