package org.arcbound.bnb.internal;

import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import java.util.Objects;
import org.arcbound.lagrangian.internal.WarmStart;
import org.jspecify.annotations.Nullable;

/**
 * The waiting nodes. They come out by lowest estimate, which keeps the tree small, and every so
 * often by lowest bound, which keeps the global bound rising. Past an allowance of memory, a node
 * is kept without its warm start. Not thread-safe.
 */
final class Frontier {
  private static final int BOUND_PERIOD = 4;

  /** The most memory for warm starts, and their share of a smaller heap. */
  private static final long WARM_START_BYTES = 512L << 20;

  private static final int HEAP_SHARE = 4;

  /** A node's place in both heaps. Taking it from one leaves an empty entry in the other. */
  private static final class Entry {
    final double bound;
    final double estimate;
    @Nullable Node node;

    Entry(Node node) {
      this.node = node;
      bound = node.bound();
      estimate = node.estimate();
    }
  }

  private final ObjectHeapPriorityQueue<Entry> byBound =
      new ObjectHeapPriorityQueue<>((Entry a, Entry b) -> Double.compare(a.bound, b.bound));
  private final ObjectHeapPriorityQueue<Entry> byEstimate =
      new ObjectHeapPriorityQueue<>((Entry a, Entry b) -> Double.compare(a.estimate, b.estimate));
  private final long allowance;
  private long warmBytes;
  private int size;
  private long pops;

  Frontier(long allowance) {
    this.allowance = allowance;
  }

  static long allowance() {
    return Math.min(WARM_START_BYTES, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
  }

  void push(Node node) {
    Node kept = warmBytes + bytes(node) > allowance ? node.withWarmStart(null) : node;
    warmBytes += bytes(kept);
    Entry entry = new Entry(kept);
    byBound.enqueue(entry);
    byEstimate.enqueue(entry);
    size++;
  }

  Node pop() {
    Entry entry = (++pops % BOUND_PERIOD == 0 ? byBound : byEstimate).first();
    Node node = Objects.requireNonNull(entry.node);
    entry.node = null;
    size--;
    warmBytes -= bytes(node);
    dropEmptyEntries(byBound);
    dropEmptyEntries(byEstimate);
    return node;
  }

  private static void dropEmptyEntries(ObjectHeapPriorityQueue<Entry> heap) {
    while (!heap.isEmpty() && heap.first().node == null) {
      heap.dequeue();
    }
  }

  /** Returns the lowest bound, which is infinite if no node waits. */
  double bound() {
    return size == 0 ? Double.POSITIVE_INFINITY : byBound.first().bound;
  }

  /** Returns the lowest estimate, which is infinite if no node waits. */
  double estimate() {
    return size == 0 ? Double.POSITIVE_INFINITY : byEstimate.first().estimate;
  }

  int size() {
    return size;
  }

  private static long bytes(Node node) {
    WarmStart warmStart = node.warmStart();
    return warmStart == null ? 0 : warmStart.bytes();
  }
}
