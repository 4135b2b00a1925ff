package org.arcbound.bnb.internal;

import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import org.arcbound.lagrangian.internal.WarmStart;

/**
 * The waiting nodes, lowest bound first. Past an allowance of memory, a node is kept without its
 * warm start. Not thread-safe.
 */
final class Frontier {
  private final ObjectHeapPriorityQueue<Node> heap =
      new ObjectHeapPriorityQueue<>((Node a, Node b) -> Double.compare(a.bound(), b.bound()));
  private final long allowance;
  private long warmBytes;

  Frontier(long allowance) {
    this.allowance = allowance;
  }

  void push(Node node) {
    Node kept = warmBytes + bytes(node) > allowance ? node.withWarmStart(null) : node;
    warmBytes += bytes(kept);
    heap.enqueue(kept);
  }

  Node pop() {
    Node node = heap.dequeue();
    warmBytes -= bytes(node);
    return node;
  }

  /** Returns the lowest bound, which is infinite if no node waits. */
  double bound() {
    return heap.isEmpty() ? Double.POSITIVE_INFINITY : heap.first().bound();
  }

  int size() {
    return heap.size();
  }

  private static long bytes(Node node) {
    WarmStart warmStart = node.warmStart();
    return warmStart == null ? 0 : warmStart.bytes();
  }
}
