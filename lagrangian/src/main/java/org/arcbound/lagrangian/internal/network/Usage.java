package org.arcbound.lagrangian.internal.network;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.lagrangian.internal.network.DesignLimits.Limit;

/**
 * What a changing design uses of each limit. It can also aim at wider limits, on the way down to
 * the real ones.
 */
public final class Usage {
  private final Limit[] limits;
  private final int[] groupOf;
  private final int[] openInGroup;
  private final double[] used;
  private final double[] saved;
  private final double[] aim;

  /** Starts with no arc. */
  public Usage(Network network) {
    limits = network.limits.list.toArray(new Limit[0]);
    groupOf = network.alternatives.groupOf;
    openInGroup = new int[network.alternatives.count()];
    used = new double[limits.length];
    saved = new double[limits.length];
    aim = new double[limits.length];
    aimAtLimits();
  }

  /** Starts with each arc open by a share. */
  public static Usage of(Network network, IntToDoubleFunction opening) {
    Usage usage = new Usage(network);
    for (int a = 0; a < network.arcs; a++) {
      double share = opening.applyAsDouble(a);
      if (share != 0) {
        usage.add(a, share);
      }
    }
    return usage;
  }

  public void clear() {
    Arrays.fill(used, 0);
    Arrays.fill(openInGroup, 0);
  }

  /** Counts an arc in, or with −1 out. */
  public void add(int arc, double change) {
    for (int i = 0; i < limits.length; i++) {
      used[i] += change * limits[i].weights()[arc];
    }
    if (groupOf[arc] >= 0) {
      openInGroup[groupOf[arc]] += (int) change;
    }
  }

  /**
   * Notes the sums, for {@link #restore()} to take out the rounding of changes that were undone.
   */
  public void save() {
    System.arraycopy(used, 0, saved, 0, used.length);
  }

  public void restore() {
    System.arraycopy(saved, 0, used, 0, used.length);
  }

  public double used(int limit) {
    return used[limit];
  }

  public double share(int limit) {
    return used[limit] / Math.max(1e-30 * limits[limit].unit(), limits[limit].most());
  }

  /** Returns the greatest share that is used of any limit. */
  public double share() {
    return IntStream.range(0, limits.length).mapToDouble(this::share).max().orElse(0);
  }

  /** Returns about how many arcs must close for the design to keep to the limits; 0 if it does. */
  public double excess() {
    return excess(false);
  }

  public double excessOverAim() {
    return excess(true);
  }

  /** Any overspending counts half an arc. */
  private double excess(boolean overAim) {
    double sum = 0;
    for (int i = 0; i < limits.length; i++) {
      double over = used[i] - (overAim ? aim[i] : limits[i].most());
      sum +=
          over > 0
              ? over / limits[i].unit()
                  + (limits[i].measure() == DesignLimits.Measure.SPEND ? 0.5 : 0)
              : 0;
    }
    return sum;
  }

  /** Returns by how many typical arcs a closed arc would add to the excess over the aim. */
  public double excessOf(int arc) {
    double sum = 0;
    for (int i = 0; i < limits.length; i++) {
      double over = limits[i].weights()[arc] - (aim[i] > used[i] ? aim[i] - used[i] : 0);
      sum += over > 0 ? over / limits[i].unit() : 0;
    }
    return sum;
  }

  /** Returns whether a typical arc more would break a limit. */
  public boolean isTight() {
    return IntStream.range(0, limits.length)
        .anyMatch(i -> used[i] + limits[i].unit() > limits[i].most());
  }

  /** Returns false if every closed arc would fit. */
  public boolean mayExcludeAnArc() {
    for (int i = 0; i < limits.length; i++) {
      if (limits[i].measure() != DesignLimits.Measure.COUNT || used[i] + 1 > limits[i].most()) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a closed arc may not open, because an alternative to it is open. */
  public boolean isBarred(int arc) {
    return groupOf[arc] >= 0 && openInGroup[groupOf[arc]] > 0;
  }

  /** Returns whether the design keeps to the limits, and opens no two alternatives. */
  public boolean isAllowed() {
    return excess() == 0 && Arrays.stream(openInGroup).allMatch(count -> count < 2);
  }

  public void aimAtLimits() {
    Arrays.setAll(aim, i -> limits[i].most());
  }

  /** Aims at each limit, or at the present use where that is over it. */
  public void aimNoHigher() {
    Arrays.setAll(aim, i -> Math.max(limits[i].most(), used[i]));
  }

  /** Aims at each limit, or just below the present use where that is over it. */
  public void aimLower() {
    Arrays.setAll(
        aim,
        i ->
            Math.max(
                limits[i].most(),
                limits[i].measure() == DesignLimits.Measure.COUNT
                    ? used[i] - 1
                    : used[i] * (1 - 1e-9)));
  }
}
