package org.scripwatch.bank.internal.faults;

import java.util.HashMap;
import java.util.Map;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.keys.Verifier;

/** Spares the bankers of one simulation from each verifying what another has verified already. */
final class RememberingVerifier implements Verifier {
  private record Claim(PublicKey key, String text, String signature) {}

  private final Map<Claim, Boolean> known = new HashMap<>();

  @Override
  public boolean signed(PublicKey key, String text, String signature) {
    return known.computeIfAbsent(
        new Claim(key, text, signature), claim -> key.signed(text, signature));
  }
}
