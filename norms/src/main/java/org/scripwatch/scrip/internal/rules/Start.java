package org.scripwatch.scrip.internal.rules;

import java.util.Arrays;
import org.scripwatch.scrip.internal.settings.Settings;

/** The founders' balances. */
public final class Start {
  private Start() {}

  /** Everybody gets the same; what does not divide goes to the first members, a unit each. */
  public static int[] equal(Settings settings) {
    int[] balances = new int[settings.agents()];
    int each = Math.toIntExact(settings.supply() / balances.length);
    int left = (int) (settings.supply() % balances.length);
    Arrays.fill(balances, each);
    Arrays.fill(balances, 0, left, each + 1);
    return balances;
  }
}
