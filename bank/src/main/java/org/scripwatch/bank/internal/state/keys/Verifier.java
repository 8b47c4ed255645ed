package org.scripwatch.bank.internal.state.keys;

import java.util.function.Predicate;
import org.scripwatch.bank.internal.state.protocol.Signed;

/**
 * Says whether a key's owner signed a text. A simulation of several bankers gives them one that
 * remembers its answers.
 */
@FunctionalInterface
public interface Verifier {
  /** Verifies every signature that it is asked about. */
  Verifier ANEW = PublicKey::signed;

  /** Whether the key's owner signed the text. */
  boolean signed(PublicKey key, String text, String signature);

  /** Tests keys for having signed the command. */
  default Predicate<PublicKey> signersOf(Signed command) {
    return key -> signed(key, command.signedText(), command.signature());
  }
}
