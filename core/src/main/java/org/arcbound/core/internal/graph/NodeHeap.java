package org.arcbound.core.internal.graph;

/** A binary heap of nodes by keys that only fall. */
public final class NodeHeap {
  private final int[] nodes;
  private final double[] keys;

  /** By node, one more than its place; 0 if it is not in the heap. */
  private final int[] place;

  private int size;

  public NodeHeap(int capacity) {
    nodes = new int[capacity];
    keys = new double[capacity];
    place = new int[capacity];
  }

  /** Returns the least key, which is infinite if the heap is empty. */
  public double least() {
    return size == 0 ? Double.POSITIVE_INFINITY : keys[0];
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    while (size > 0) {
      place[nodes[--size]] = 0;
    }
  }

  /** Adds a node, or lowers its key. */
  public void offer(int node, double key) {
    int i = place[node] > 0 ? place[node] - 1 : size++;
    for (int parent = (i - 1) >> 1; i > 0 && keys[parent] > key; parent = (i - 1) >> 1) {
      put(i, nodes[parent], keys[parent]);
      i = parent;
    }
    put(i, node, key);
  }

  public int poll() {
    int first = nodes[0];
    double key = keys[--size];
    int i = 0;
    for (int child = 1; child < size; child = 2 * i + 1) {
      child += keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] >= key) {
        break;
      }
      put(i, nodes[child], keys[child]);
      i = child;
    }
    put(i, nodes[size], key);
    place[first] = 0;
    return first;
  }

  private void put(int i, int node, double key) {
    nodes[i] = node;
    keys[i] = key;
    place[node] = i + 1;
  }
}
