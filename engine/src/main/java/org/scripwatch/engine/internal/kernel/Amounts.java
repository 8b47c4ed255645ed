package org.scripwatch.engine.internal.kernel;

import org.scripwatch.scrip.internal.settings.Money;

/** The amounts that a fast kernel plays by, in units. Tests plant wrong ones here. */
record Amounts(int fee, int reward, int threshold, int cap) {
  static Amounts of(Model model) {
    Money money = model.settings().money();
    return new Amounts(money.fee(), money.reward(), money.threshold(), money.cap());
  }
}
