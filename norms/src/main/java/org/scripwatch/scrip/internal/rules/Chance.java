package org.scripwatch.scrip.internal.rules;

/**
 * The random numbers for one purpose in one round: a function of (seed, round, purpose) alone, so
 * that no draw depends on how many others came before it.
 *
 * <p>The generator is SplitMix64 (Steele, Lea and Flood, 2014). It is spelled out here because a
 * stored ledger must replay to the same draws under every later JDK and library.
 */
public final class Chance {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  /** What a draw decides. Each code is part of the ledger's format. */
  public enum Purpose {
    POSTER(1),
    CONTENT(2),
    CHECK(3),
    RECIPIENT(4),
    MONITOR(5),
    OVERLOOK(6),
    SPOT_CHECK(7),
    PAYER(8),
    IDLE_FEE(9),
    PLAN(10),
    RUN(11);

    private final int code;

    Purpose(int code) {
      this.code = code;
    }
  }

  private long state;

  private Chance(long state) {
    this.state = state;
  }

  /** The stream for one purpose in one round. */
  public static Chance of(long seed, long round, Purpose purpose) {
    return new Chance(mix(seed)).branch(round).branch(purpose.code);
  }

  /** An independent stream under this one, for instance for each member. */
  public Chance branch(long index) {
    return new Chance(mix(state + GOLDEN_GAMMA * (index + 1)));
  }

  /** The next 64 bits. */
  public long bits() {
    state += GOLDEN_GAMMA;
    return mix(state);
  }

  /** Uniform on [0, 1). */
  public double coin() {
    return (bits() >>> 11) * 0x1.0p-53;
  }

  /** Uniform on 0 to {@code bound - 1}, with a bias below 2⁻³². */
  public int below(int bound) {
    return (int) ((bits() >>> 1) % bound);
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
