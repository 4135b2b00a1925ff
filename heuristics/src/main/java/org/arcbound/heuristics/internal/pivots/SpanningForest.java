package org.arcbound.heuristics.internal.pivots;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcbound.core.internal.graph.UnionFind;

/**
 * A spanning forest of the edges. Each other edge closes one cycle, along which flow can be pushed.
 */
final class SpanningForest {
  /** The last cycle's sides, the entering one first. */
  final int[] cycle;

  int length;

  final boolean[] contains;

  private final Edges edges;

  /** By node, its parent and the side that leads there; −1 at a root. */
  private final int[] parent;

  private final int[] up;
  private final long[] mark;
  private long stamp;

  /** Where the cycle's sides begin that lead down the tree. */
  private int turn;

  SpanningForest(Edges edges) {
    this.edges = edges;
    int nodes = edges.leaving.length;
    cycle = new int[nodes + 1];
    parent = new int[nodes];
    up = new int[nodes];
    mark = new long[nodes];
    contains = new boolean[edges.count];
  }

  /**
   * Takes edges in an order, each unless it would close a cycle. The order must hold every edge.
   */
  void build(IntArrayList order) {
    UnionFind parts = new UnionFind(parent.length);
    Arrays.fill(contains, false);
    for (int i = 0; i < order.size(); i++) {
      int edge = order.getInt(i);
      contains[edge] |= parts.unite(edges.from[2 * edge], edges.to(2 * edge));
    }
    stamp++;
    for (int root = 0; root < parent.length; root++) {
      if (mark[root] != stamp) {
        hangFrom(root);
      }
    }
  }

  private void hangFrom(int root) {
    parent[root] = -1;
    mark[root] = stamp;
    cycle[0] = root;
    for (int next = 0, size = 1; next < size; next++) {
      for (int side : edges.leaving[cycle[next]]) {
        int child = edges.to(side);
        if (contains[side >> 1] && mark[child] != stamp) {
          mark[child] = stamp;
          parent[child] = cycle[next];
          up[child] = side ^ 1;
          cycle[size++] = child;
        }
      }
    }
  }

  /** Finds the cycle that a side closes, in its direction. */
  void close(int entering) {
    int start = edges.from[entering];
    int join = join(start, edges.to(entering));
    cycle[0] = entering;
    length = 1;
    for (int node = edges.to(entering); node != join; node = parent[node]) {
      cycle[length++] = up[node];
    }
    turn = length;
    for (int node = start; node != join; node = parent[node]) {
      cycle[length++] = up[node] ^ 1;
    }
  }

  /** Climbs from both nodes in turn, so that a short cycle far from the root is found quickly. */
  private int join(int one, int other) {
    stamp++;
    for (int node = one, waiting = other; ; ) {
      if (node >= 0) {
        if (mark[node] == stamp) {
          return node;
        }
        mark[node] = stamp;
        node = parent[node];
      }
      int next = waiting;
      waiting = node;
      node = next;
    }
  }

  /** Takes the last cycle's entering side in, for the side at a place of that cycle. */
  void exchange(int place) {
    if (place == 0) {
      return;
    }
    contains[cycle[0] >> 1] = true;
    contains[cycle[place] >> 1] = false;
    for (int side = place < turn ? cycle[0] ^ 1 : cycle[0]; side >> 1 != cycle[place] >> 1; ) {
      int node = edges.from[side];
      int next = up[node] ^ 1;
      parent[node] = edges.to(side);
      up[node] = side;
      side = next;
    }
  }
}
