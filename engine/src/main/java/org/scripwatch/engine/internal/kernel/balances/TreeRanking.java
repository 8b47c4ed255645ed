package org.scripwatch.engine.internal.kernel.balances;

/** A ranking for large caps: a Fenwick tree, in which every step takes log(cap) time. */
final class TreeRanking extends Ranking {
  /**
   * Node i counts the holders of the lowestOneBit(i) balances just below i; the last is the root.
   */
  private final int[] tree;

  TreeRanking(int cap) {
    super(cap);
    tree = new int[2 * Integer.highestOneBit(cap) + 1];
  }

  @Override
  public int size() {
    return tree[tree.length - 1];
  }

  @Override
  public int below(int balance) {
    int members = 0;
    for (int node = balance; node > 0; node &= node - 1) {
      members += tree[node];
    }
    return members;
  }

  @Override
  public int balanceAt(int rank) {
    int balance = 0;
    int rest = rank;
    for (int width = tree.length / 2; width > 0; width /= 2) {
      int members = tree[balance + width];
      // A mask, since a branch here would be a coin toss for the processor.
      int beyond = ~((rest - members) >> 31);
      rest -= members & beyond;
      balance += width & beyond;
    }
    return balance;
  }

  @Override
  public void raise(int balance, int units) {
    add(balance, -1);
    add(balance + units, 1);
  }

  @Override
  public void lower(int balance, int units) {
    raise(balance, -units);
  }

  @Override
  public void add(int balance, int members) {
    for (int node = balance + 1; node < tree.length; node += node & -node) {
      tree[node] = Math.addExact(tree[node], members);
    }
  }
}
