package org.arcbound.core.internal.graph;

/** Disjoint sets of nodes. */
public final class UnionFind {
  private final int[] parent;

  /** Starts with each node alone. */
  public UnionFind(int nodes) {
    parent = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      parent[node] = node;
    }
  }

  public UnionFind(UnionFind other) {
    parent = other.parent.clone();
  }

  public int find(int start) {
    int node = start;
    while (parent[node] != node) {
      parent[node] = parent[parent[node]];
      node = parent[node];
    }
    return node;
  }

  /** Joins two nodes' sets, and returns whether they were apart. */
  public boolean unite(int one, int other) {
    int first = find(one);
    int second = find(other);
    parent[first] = second;
    return first != second;
  }
}
