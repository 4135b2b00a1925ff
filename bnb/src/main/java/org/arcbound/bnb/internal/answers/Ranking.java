package org.arcbound.bnb.internal.answers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.model.Instance;
import org.jspecify.annotations.Nullable;

/**
 * The best design, and if more are wanted the cheapest few. All have passed the checker.
 *
 * <p>A design is left out of those few if it contains another of them, and its flows cost no less:
 * what it has beyond that one is idle. A late design can so displace several, and the cost to beat
 * can rise.
 */
public final class Ranking {

  /** Flows that differ by less than this share of the whole cost are equally dear. */
  public static final double ROUNDING = 1e-9;

  /**
   * A ranking at one moment.
   *
   * @param size the designs that are wanted; 0 for the best alone
   * @param designs from the cheapest
   * @param leastDropped the least cost of a design for which the present pass had no room
   * @param leastToBeat the least cost to beat by which that pass has pruned
   */
  public record State(
      int size, List<CheckedDesign> designs, double leastDropped, double leastToBeat) {

    /** Returns that of a pass which has not begun. */
    public static State of(int size, List<CheckedDesign> designs) {
      return new State(size, designs, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public @Nullable CheckedDesign best() {
      return designs.isEmpty() ? null : designs.get(0);
    }
  }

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
  private @Nullable CheckedDesign best;
  private double leastDropped;
  private double leastToBeat;

  /** Starts with no design. */
  public Ranking(Instance instance, int size) {
    this.instance = instance;
    this.size = size;
    beginPass();
  }

  public @Nullable CheckedDesign best() {
    return best;
  }

  /** Returns the best design's cost, which is infinite while there is none. */
  public double cost() {
    return best == null ? Double.POSITIVE_INFINITY : best.cost();
  }

  /** Returns the cost from which a design is of no interest. */
  public double costToBeat() {
    return size == 0
        ? cost()
        : entries.size() == size ? entries.get(size - 1).design.cost() : Double.POSITIVE_INFINITY;
  }

  public void offer(CheckedDesign design) {
    best = design.cost() < cost() ? design : best;
    if (size > 0) {
      rank(
          new Entry(
              design,
              design.solution().unitsByAsset(instance),
              design.cost() - design.solution().fixedCost(instance)));
    }
    leastToBeat = Math.min(leastToBeat, costToBeat());
  }

  private void rank(Entry entry) {
    if (entries.stream().noneMatch(known -> known.makesIdle(entry))) {
      entries.removeIf(entry::makesIdle);
      entries.add(entry);
      entries.sort(Comparator.comparingDouble(one -> one.design.cost()));
      if (entries.size() > size) {
        leastDropped = Math.min(leastDropped, entries.remove(size).design.cost());
      }
    }
  }

  /** Takes in another ranking of the same pass. */
  public void add(State other) {
    other.designs.forEach(this::offer);
    leastDropped = Math.min(leastDropped, other.leastDropped);
    leastToBeat = Math.min(leastToBeat, other.leastToBeat);
  }

  public State state() {
    return new State(
        size,
        size == 0 ? Stream.ofNullable(best).toList() : entries.stream().map(Entry::design).toList(),
        leastDropped,
        leastToBeat);
  }

  /** Returns whether the present pass may have discarded what is now wanted. */
  public boolean hasRisen() {
    return costToBeat() > leastToBeat;
  }

  public void beginPass() {
    leastDropped = Double.POSITIVE_INFINITY;
    leastToBeat = costToBeat();
  }
}
