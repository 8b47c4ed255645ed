package org.scripwatch.bank.internal.faults;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Spares the bankers of one simulation from each verifying what another has verified already. */
public final class VerifiedSignatures {
  private static final int REMEMBERED = 20_000;

  private record Claim(Object key, String text, String signature) {}

  private static final ThreadLocal<Map<Claim, Boolean>> KNOWN =
      ThreadLocal.withInitial(HashMap::new);

  private VerifiedSignatures() {}

  public static boolean holds(Object key, String text, String signature, BooleanSupplier verify) {
    Map<Claim, Boolean> known = KNOWN.get();
    if (known.size() > REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(new Claim(key, text, signature), claim -> verify.getAsBoolean());
  }
}
