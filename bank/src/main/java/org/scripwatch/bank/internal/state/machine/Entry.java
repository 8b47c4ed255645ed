package org.scripwatch.bank.internal.state.machine;

import java.util.Optional;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.check.Proof;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;

/**
 * A command that took effect, at its place in the ledger.
 *
 * @param position counts from 1; the founding record has 0
 * @param hash covers the command, its signature and the entry before
 * @param post the post whose erasure would take this entry along, or 0
 * @param proof what it shows, if it is an accusation that holds
 */
public record Entry(long position, Signed command, Hash hash, long post, Optional<Proof> proof) {
  /** The hash of the entry that records this command after the given one. */
  public static Hash chain(Founding founding, Hash previous, Signed command) {
    return founding.format() == 1
        ? previous.then(command.line() + "\n" + command.signature())
        : Hash.of(previous.bytes(), command.fingerprint().bytes());
  }
}
