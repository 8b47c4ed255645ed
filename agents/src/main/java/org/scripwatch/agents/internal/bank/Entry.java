package org.scripwatch.agents.internal.bank;

import org.scripwatch.agents.internal.protocol.Hash;
import org.scripwatch.agents.internal.protocol.Signed;

/**
 * A command that took effect, at its place in the ledger.
 *
 * @param position counts from 1; the founding record has 0
 * @param hash covers the command, its signature and the entry before
 */
public record Entry(long position, Signed command, Hash hash) {

  /** The hash of the entry that records this command after the given one. */
  public static Hash chain(Hash previous, Signed command) {
    return previous.then(command.line() + "\n" + command.signature());
  }
}
