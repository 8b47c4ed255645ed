package org.scripwatch.engine.internal.kernel.balances;

import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.scrip.internal.settings.Money;

/**
 * The amounts that a fast kernel plays by, in units. They are apart from the settings so that
 * another cap can be tried, and so that tests can plant wrong ones.
 */
public record Amounts(int fee, int reward, int threshold, int cap) {
  public static Amounts of(Model model) {
    Money money = model.settings().money();
    return new Amounts(money.fee(), money.reward(), money.threshold(), money.cap());
  }
}
