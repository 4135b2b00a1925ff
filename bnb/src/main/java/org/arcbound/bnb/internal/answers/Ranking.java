package org.arcbound.bnb.internal.answers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.model.Instance;

/**
 * The cheapest designs, of which none is another with idle assets added. All have passed the
 * checker. Shared.
 *
 * <p>A design is idle beyond another if it contains that one, and its flows cost no less. A late
 * design can so displace several, and the cost to beat can rise.
 */
public final class Ranking {
  /** Flows that differ by less than this share of the whole cost are equally dear. */
  public static final double ROUNDING = 1e-9;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Entry(CheckedDesign design, int[] units, double flowCost) {
    boolean makesIdle(Entry other) {
      return flowCost <= other.flowCost + ROUNDING * other.design.cost()
          && IntStream.range(0, units.length).allMatch(i -> units[i] <= other.units[i]);
    }
  }

  private final Instance instance;
  private final int size;
  private final List<Entry> entries = new ArrayList<>();
  private volatile double costToBeat = Double.POSITIVE_INFINITY;
  private double leastDropped = Double.POSITIVE_INFINITY;
  private boolean hasRisen;

  public Ranking(Instance instance, int size) {
    this.instance = instance;
    this.size = size;
  }

  /** Returns the last design's cost, which is infinite until there are enough. */
  public double costToBeat() {
    return costToBeat;
  }

  public synchronized void offer(CheckedDesign design) {
    Entry entry =
        new Entry(
            design,
            design.solution().unitsByAsset(instance),
            design.cost() - design.solution().fixedCost(instance));
    if (entries.stream().anyMatch(known -> known.makesIdle(entry))) {
      return;
    }
    entries.removeIf(known -> entry.makesIdle(known));
    entries.add(entry);
    entries.sort(Comparator.comparingDouble(one -> one.design.cost()));
    if (entries.size() > size) {
      leastDropped = Math.min(leastDropped, entries.remove(size).design.cost());
    }
    double last =
        entries.size() == size ? entries.get(size - 1).design.cost() : Double.POSITIVE_INFINITY;
    hasRisen |= last > costToBeat;
    costToBeat = last;
  }

  /** Returns the designs, from the cheapest. */
  public synchronized List<CheckedDesign> designs() {
    return entries.stream().map(Entry::design).toList();
  }

  /** Returns the least cost of a design for which the present search had no room. */
  public synchronized double leastDropped() {
    return leastDropped;
  }

  /** Returns whether the present search may have discarded what is now wanted. */
  public synchronized boolean hasRisen() {
    return hasRisen;
  }

  public synchronized void beginSearch() {
    leastDropped = Double.POSITIVE_INFINITY;
    hasRisen = false;
  }
}
