package org.arcbound.bnb.internal.tree;

import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongSupplier;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.jspecify.annotations.Nullable;

/**
 * The waiting subproblems. They come out by lowest estimate, which keeps the tree small, and every
 * so often by lowest bound, which keeps the global bound rising. Subproblems that arrive with no
 * warm start, from a checkpoint or a cluster's driver, cost about three times as much and come out
 * by bound alone.
 *
 * <p>It keeps to an allowance of memory, and never drops a subproblem. First the least promising
 * subproblems lose their warm starts. When subproblems alone nearly fill it, new ones go on a stack
 * and come out first, so that the search is depth first and their number stops growing.
 */
public final class OpenSubproblems {
  private static final int BOUND_PERIOD = 4;

  /** What a subproblem takes with its entry and its own part of the paths, generously. */
  public static final int SUBPROBLEM_BYTES = 400;

  /**
   * Warm starts get this share of the allowance, or more up to so many bytes. Beyond that they gain
   * too little for the collector's work.
   */
  private static final double WARM_SHARE = 0.5;

  private static final long WARM_BYTES = 512L << 20;

  /** The share of the allowance that subproblems may fill before the search goes depth first. */
  private static final double SUBPROBLEM_SHARE = 0.8;

  /** The share of their allowance from which the warm starts are short of room. */
  private static final double CROWDED = 0.5;

  /** A subproblem's place in the heaps. Taking it from one leaves an empty entry in the other. */
  private static final class Entry {
    final double bound;
    final double estimate;
    @Nullable Subproblem subproblem;

    /** Whether it stays at the next shedding, as far as any do. */
    boolean held;

    Entry(Subproblem subproblem) {
      this.subproblem = subproblem;
      bound = subproblem.bound();
      estimate = subproblem.estimate();
    }
  }

  /** A heap whose entries can be listed, and whose first is never empty. */
  @SuppressWarnings("serial") // It is never serialised.
  private static final class Heap extends ObjectHeapPriorityQueue<Entry> {
    Heap(Comparator<Entry> order) {
      super(new Entry[16], 0, order);
    }

    List<Entry> entries() {
      return Arrays.stream(heap, 0, size).filter(entry -> entry.subproblem != null).toList();
    }

    void dropEmptyEntries(int full) {
      while (!isEmpty() && first().subproblem == null) {
        dequeue();
      }
      if (size > 2 * full + 64) {
        List<Entry> kept = entries();
        clear();
        kept.forEach(this::enqueue);
      }
    }
  }

  private final Heap byBound = new Heap((a, b) -> Double.compare(a.bound, b.bound));
  private final Heap byEstimate = new Heap((a, b) -> Double.compare(a.estimate, b.estimate));
  private final List<Entry> warm = new ArrayList<>();
  private final List<Entry> stack = new ArrayList<>();

  /**
   * The subproblems that the lanes have left on their way, the last on top. They are near to those
   * in the lanes.
   */
  private final List<Entry> trail = new ArrayList<>();

  private final LongSupplier allowance;
  private boolean forcedDepthFirst;
  private long warmBytes;
  private int size;
  private long pops;

  public OpenSubproblems(long allowance) {
    this(() -> allowance);
  }

  /** Keeps to an allowance that may change. */
  public OpenSubproblems(LongSupplier allowance) {
    this.allowance = allowance;
  }

  /** Has a worker's own subproblems follow the shared ones, which are short of memory. */
  void forceDepthFirst(boolean forced) {
    forcedDepthFirst = forced;
  }

  boolean isDepthFirst() {
    return forcedDepthFirst
        || !stack.isEmpty()
        || (double) size * SUBPROBLEM_BYTES > SUBPROBLEM_SHARE * (double) allowance.getAsLong();
  }

  void push(Subproblem subproblem) {
    push(new Entry(subproblem), subproblem);
  }

  void pushOnTrail(Subproblem subproblem) {
    Entry entry = new Entry(subproblem);
    trail.add(entry);
    push(entry, subproblem);
  }

  void clearTrail() {
    trail.clear();
  }

  /** Takes in subproblems that have just been dealt, the first of which is to come out first. */
  void pushHand(List<Subproblem> hand) {
    for (int i = hand.size() - 1; i >= 0; i--) {
      Entry entry = new Entry(hand.get(i));
      entry.held = true;
      push(entry, hand.get(i));
    }
  }

  /**
   * Keeps the last hand, the trail and the stack, and so many of the best in any case; but never
   * more than some. Returns the rest, with the top of the stack last.
   */
  List<Subproblem> shed(int best, long most) {
    trail.forEach(entry -> entry.held = true);
    stack.forEach(entry -> entry.held = true);
    List<Entry> all = new ArrayList<>(stack.isEmpty() ? byBound.entries() : stackFirst());
    if (stack.isEmpty()) {
      all.sort(
          Comparator.comparing((Entry entry) -> !entry.held)
              .thenComparingDouble(entry -> entry.estimate));
    }
    long kept = Math.min(most, Math.max(best, all.stream().filter(entry -> entry.held).count()));
    List<Subproblem> rest = new ArrayList<>();
    for (int i = all.size() - 1; i >= 0; i--) {
      all.get(i).held = false;
      if (i >= kept) {
        rest.add(remove(all.get(i)));
      }
    }
    stack.removeIf(entry -> entry.subproblem == null);
    trail.removeIf(entry -> entry.subproblem == null);
    return rest;
  }

  private Set<Entry> stackFirst() {
    List<Entry> topFirst = new ArrayList<>(stack);
    Collections.reverse(topFirst);
    Set<Entry> all = new LinkedHashSet<>(topFirst);
    all.addAll(byBound.entries());
    return all;
  }

  private void push(Entry entry, Subproblem subproblem) {
    if (isDepthFirst()) {
      stack.add(entry);
    }
    byBound.enqueue(entry);
    if (subproblem.warmStart() != null) {
      byEstimate.enqueue(entry);
    }
    size++;
    if (subproblem.warmStart() != null) {
      warm.add(entry);
      warmBytes += bytes(subproblem);
    }
    if (warmBytes > warmAllowance() || warm.size() > 2 * size + 64) {
      thinOut();
    }
  }

  boolean isCrowded() {
    return warmBytes > CROWDED * (double) warmAllowance();
  }

  private long warmAllowance() {
    long all = allowance.getAsLong();
    return Math.min(
        Math.max(WARM_BYTES, (long) (WARM_SHARE * all)),
        Math.max(all / 8, all - (long) size * SUBPROBLEM_BYTES));
  }

  /** Frees an eighth of the room, from the subproblems that will come out last. */
  private void thinOut() {
    warm.removeIf(entry -> entry.subproblem == null);
    if (stack.isEmpty()) {
      warm.sort((a, b) -> Double.compare(b.estimate, a.estimate));
    }
    int dropped = 0;
    for (; dropped < warm.size() && warmBytes > warmAllowance() / 8 * 7; dropped++) {
      Subproblem subproblem = Objects.requireNonNull(warm.get(dropped).subproblem);
      warmBytes -= bytes(subproblem);
      warm.get(dropped).subproblem = subproblem.withWarmStart(null);
    }
    warm.subList(0, dropped).clear();
  }

  Subproblem pop() {
    Entry entry =
        stack.isEmpty()
            ? (++pops % BOUND_PERIOD == 0 || byEstimate.isEmpty() ? byBound : byEstimate).first()
            : stack.remove(stack.size() - 1);
    return remove(entry);
  }

  /**
   * Returns the last subproblem of the trail whose estimate is within a level, or else the best of
   * all.
   */
  Subproblem popNear(double level) {
    while (stack.isEmpty() && !trail.isEmpty()) {
      Entry entry = trail.remove(trail.size() - 1);
      if (entry.subproblem != null && entry.estimate <= level) {
        return remove(entry);
      }
    }
    return pop();
  }

  private Subproblem remove(Entry entry) {
    Subproblem subproblem = Objects.requireNonNull(entry.subproblem);
    entry.subproblem = null;
    size--;
    warmBytes -= bytes(subproblem);
    byBound.dropEmptyEntries(size);
    byEstimate.dropEmptyEntries(size);
    return subproblem;
  }

  /** Returns the lowest bound, which is infinite if no subproblem waits. */
  double bound() {
    return size == 0 ? Double.POSITIVE_INFINITY : byBound.first().bound;
  }

  /**
   * Returns the lowest estimate of the subproblems that came with a warm start, or else infinity.
   */
  double estimate() {
    return byEstimate.isEmpty() ? Double.POSITIVE_INFINITY : byEstimate.first().estimate;
  }

  int size() {
    return size;
  }

  /** Returns about how much memory the subproblems and their warm starts take. */
  long bytes() {
    return (long) size * SUBPROBLEM_BYTES + warmBytes;
  }

  List<Subproblem> subproblems() {
    return byBound.entries().stream()
        .map(entry -> Objects.requireNonNull(entry.subproblem))
        .toList();
  }

  private static long bytes(Subproblem subproblem) {
    WarmStart warmStart = subproblem.warmStart();
    return warmStart == null ? 0 : warmStart.bytes();
  }
}
