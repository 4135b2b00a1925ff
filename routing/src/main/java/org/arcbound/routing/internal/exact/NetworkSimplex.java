package org.arcbound.routing.internal.exact;

import org.arcbound.core.internal.work.Clock;

/**
 * The primal network simplex method, with strongly feasible trees and block pricing.
 *
 * <p>It starts from artificial arcs to a root. Their cost is infinitely larger than any other, so a
 * potential is a level and a real part, and no large constant takes digits away. Potentials are
 * worked out from the root when they are needed, each as the sum of two doubles.
 */
final class NetworkSimplex {
  /** A smaller reduced cost, for the size of its terms, is rounding. */
  private static final double TOLERANCE = 0x1p-48;

  private final int root;
  private final Clock clock;

  // By arc. The first are the artificial ones, by node.
  private final int[] tail;
  private final int[] head;
  private final double[] cost;
  private final double[] capacity;
  private final double[] flow;

  /** 1 at its lower bound, −1 at its upper, and 0 in the tree. */
  private final byte[] state;

  private int count;
  private int nextPriced;

  // By node.
  private final int[] parent;
  private final int[] parentArc;
  private final int[] level;
  private final double[] high;
  private final double[] low;
  private final int[] depth;

  /** The tree for which a node's potential and depth were worked out. */
  private final long[] valid;

  private long tree;
  private final int[] stack;

  NetworkSimplex(int nodes, int mostArcs, Clock clock) {
    this.clock = clock;
    root = nodes;
    tail = new int[nodes + mostArcs];
    head = new int[tail.length];
    cost = new double[tail.length];
    capacity = new double[tail.length];
    flow = new double[tail.length];
    state = new byte[tail.length];
    parent = new int[nodes + 1];
    parentArc = new int[nodes + 1];
    level = new int[nodes + 1];
    high = new double[nodes + 1];
    low = new double[nodes + 1];
    depth = new int[nodes + 1];
    valid = new long[nodes + 1];
    stack = new int[nodes];
  }

  /** Starts a problem with no arcs. */
  void begin(double[] supply) {
    count = 0;
    for (int node = 0; node < root; node++) {
      boolean sink = supply[node] < 0;
      parent[node] = root;
      parentArc[node] = add(sink ? root : node, sink ? node : root, 0, Double.POSITIVE_INFINITY);
      flow[node] = Math.abs(supply[node]);
      state[node] = 0;
    }
    valid[root] = ++tree;
  }

  /** Adds an arc whose cost is not negative, and returns its number. */
  int add(int from, int to, double unitCost, double most) {
    tail[count] = from;
    head[count] = to;
    cost[count] = unitCost;
    capacity[count] = most;
    flow[count] = 0;
    state[count] = 1;
    return count++;
  }

  /** Finds the cheapest flow of as much as can be carried, and returns the demand that is left. */
  double solve() {
    nextPriced = root;
    for (int entering = price(); entering >= 0; entering = price()) {
      pivot(entering);
    }
    double left = 0;
    for (int node = 0; node < root; node++) {
      left += tail[node] == root ? flow[node] : 0;
      update(node);
    }
    return left;
  }

  double flow(int arc) {
    return flow[arc];
  }

  /** Returns whether a node is on the sources' side of a cut that is full, where demand is left. */
  boolean isSupplied(int node) {
    return level[node] == 0;
  }

  /** Returns what a unit more of an arc's capacity would save, where all demand is carried. */
  double capacityPrice(int arc, double levelCost) {
    return state[arc] < 0
        ? Math.max(0, -reducedCost(arc) - levelCost * (level[tail[arc]] - level[head[arc]]))
        : 0;
  }

  /**
   * Returns a real cost for a level, at which the flow is still optimal. Rounding can leave a sink
   * on its artificial arc.
   */
  double levelCost() {
    double least = 0;
    for (int arc = root; arc < count; arc++) {
      least =
          level[tail[arc]] == level[head[arc]]
              ? least
              : Math.max(least, -state[arc] * reducedCost(arc));
    }
    return least;
  }

  /** Returns what a unit at a node is worth, where all demand is carried. */
  double price(int node, double levelCost) {
    return -(high[node] + low[node] + level[node] * levelCost);
  }

  private double reducedCost(int arc) {
    return (high[tail[arc]] - high[head[arc]]) + (low[tail[arc]] - low[head[arc]]) + cost[arc];
  }

  /** Returns the best arc of the first block that has a gain, or −1. */
  private int price() {
    int arcs = count - root;
    int block = 8 + (int) Math.sqrt(arcs) / 2;
    int best = -1;
    int bestLevel = 0;
    double bestCost = 0;
    int seen = 0;
    for (; seen < arcs && (best < 0 || seen % block != 0); seen++) {
      int arc = nextPriced;
      nextPriced = arc + 1 == count ? root : arc + 1;
      if (state[arc] != 0) {
        update(tail[arc]);
        update(head[arc]);
        int rise = state[arc] * (level[tail[arc]] - level[head[arc]]);
        double change = state[arc] * reducedCost(arc);
        if (rise < bestLevel
            || (rise == bestLevel
                && change < bestCost
                && (rise < 0
                    || change < -TOLERANCE * cost[arc] - 0x1p-90 * Math.abs(high[tail[arc]])))) {
          best = arc;
          bestLevel = rise;
          bestCost = change;
        }
      }
    }
    clock.check(40 + 6L * seen);
    return best;
  }

  private void update(int start) {
    int size = 0;
    for (int node = start; valid[node] != tree; node = parent[node]) {
      stack[size++] = node;
    }
    while (size > 0) {
      int node = stack[--size];
      int above = parent[node];
      int arc = parentArc[node];
      double step = head[arc] == node ? cost[arc] : -cost[arc];
      double sum = high[above] + step;
      double part = sum - high[above];
      low[node] = low[above] + ((high[above] - (sum - part)) + (step - part));
      high[node] = sum;
      level[node] = tail[arc] == root ? 1 : level[above];
      depth[node] = depth[above] + 1;
      valid[node] = tree;
    }
  }

  /** Returns how much more can go from a node to its parent, or else back. */
  private double room(int node, boolean up) {
    int arc = parentArc[node];
    return (tail[arc] == node) == up ? capacity[arc] - flow[arc] : flow[arc];
  }

  /**
   * Flow goes down to one end of the arc, along it, and up from the other. The last arc to block it
   * leaves.
   */
  private void pivot(int entering) {
    int first = state[entering] > 0 ? tail[entering] : head[entering];
    int second = tail[entering] + head[entering] - first;
    int join = join(first, second);
    double amount = capacity[entering];
    int leaving = -1;
    boolean beforeArc = false;
    for (int node = first; node != join; node = parent[node]) {
      if (room(node, false) < amount) {
        amount = room(node, false);
        leaving = node;
        beforeArc = true;
      }
    }
    for (int node = second; node != join; node = parent[node]) {
      if (room(node, true) <= amount) {
        amount = room(node, true);
        leaving = node;
        beforeArc = false;
      }
    }
    flow[entering] += state[entering] * amount;
    push(first, join, -amount);
    push(second, join, amount);
    if (leaving < 0) {
      state[entering] = (byte) -state[entering];
      return;
    }
    int old = parentArc[leaving];
    boolean full = (tail[old] == leaving) != beforeArc;
    state[old] = (byte) (full ? -1 : 1);
    flow[old] = full ? capacity[old] : 0;
    state[entering] = 0;
    rehang(beforeArc ? first : second, beforeArc ? second : first, entering, leaving);
  }

  private int join(int one, int other) {
    int first = one;
    int second = other;
    while (first != second) {
      if (depth[first] > depth[second]) {
        first = parent[first];
      } else {
        second = parent[second];
      }
    }
    clock.work += 6L * (depth[one] + depth[other]);
    return first;
  }

  private void push(int from, int join, double up) {
    for (int node = from; node != join; node = parent[node]) {
      int arc = parentArc[node];
      flow[arc] = Math.max(0, Math.min(capacity[arc], flow[arc] + (tail[arc] == node ? up : -up)));
    }
  }

  /**
   * Hangs a node under another by an arc, and turns the tree's path from it to the last node round.
   */
  private void rehang(int start, int under, int by, int last) {
    for (int node = start, above = under, arc = by; above != last; ) {
      int next = parent[node];
      int nextArc = parentArc[node];
      parent[node] = above;
      parentArc[node] = arc;
      above = node;
      arc = nextArc;
      node = next;
    }
    valid[root] = ++tree;
  }
}
