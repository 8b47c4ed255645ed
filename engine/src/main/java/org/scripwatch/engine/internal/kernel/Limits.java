package org.scripwatch.engine.internal.kernel;

import org.scripwatch.scrip.internal.settings.Money;

/** The amounts that a fast kernel plays by, in units. Tests plant wrong ones here. */
record Limits(int fee, int reward, int threshold, int cap) {
  static Limits of(Model model) {
    Money money = model.settings().money();
    return new Limits(money.fee(), money.reward(), money.threshold(), money.cap());
  }
}
