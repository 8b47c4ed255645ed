package org.scripwatch.engine.internal.kernel;

import org.scripwatch.scrip.internal.settings.Money;

/**
 * The amounts that a fast kernel plays by, in units. They are apart from the settings so that
 * another cap can be tried, and so that tests can plant wrong ones.
 */
record Amounts(int fee, int reward, int threshold, int cap) {
  static Amounts of(Model model) {
    Money money = model.settings().money();
    return new Amounts(money.fee(), money.reward(), money.threshold(), money.cap());
  }
}
