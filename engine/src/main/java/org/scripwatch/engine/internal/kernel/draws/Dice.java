package org.scripwatch.engine.internal.kernel.draws;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * The random number generator of the fast kernels: xoroshiro128++ (Blackman and Vigna), one step
 * for a draw.
 */
public final class Dice {
  private final XoRoShiRo128PlusPlus bits;

  public Dice(long seed) {
    SplitMix64 seeds = new SplitMix64(seed);
    bits = new XoRoShiRo128PlusPlus(seeds.next(), seeds.next());
  }

  /** Uniform on 0 to {@code bound - 1}, with a bias below 2⁻³², and with no division or branch. */
  public int below(int bound) {
    return (int) Math.multiplyHigh(bits.next() >>> 1, 2L * bound);
  }

  /** 64 random bits. */
  public long bits() {
    return bits.next();
  }

  /**
   * 64 bits, each of which is set with this chance, below 1. Each compares a random fraction with
   * the chance digit by digit, and about eight digits settle them all.
   */
  public long hitsOf64(double chance) {
    long hits = 0;
    long open = -1;
    for (long digits = (long) Math.scalb(chance, Long.SIZE - 1) << 1;
        open != 0 && digits != 0;
        digits <<= 1) {
      long random = bits.next();
      long digit = digits >> (Long.SIZE - 1);
      hits |= open & digit & ~random;
      open &= ~(digit ^ random);
    }
    return hits;
  }

  /** True with this chance. What is certain costs no draw. */
  public boolean hits(double chance) {
    return chance >= 1 || (chance > 0 && coin() < chance);
  }

  /** Uniform on [0, 1). */
  public double coin() {
    return (bits.next() >>> 11) * 0x1.0p-53;
  }
}
