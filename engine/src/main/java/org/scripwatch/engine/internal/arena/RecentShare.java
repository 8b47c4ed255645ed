package org.scripwatch.engine.internal.arena;

/** How often something has lately been so, as a member who watches would know it. */
final class RecentShare {
  /** About so many cases are remembered. */
  static final int MEMORY = 2000;

  private double share;
  private int seen;

  /**
   * @param weight as how many cases the first value counts
   */
  RecentShare(double atFirst, int weight) {
    share = atFirst;
    seen = weight;
  }

  void note(boolean isSo) {
    seen = Math.min(seen + 1, MEMORY);
    share += ((isSo ? 1 : 0) - share) / seen;
  }

  double share() {
    return share;
  }
}
