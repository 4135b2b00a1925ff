package org.arcbound.core.internal.network;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.DesignLimits.Limit;

/**
 * What a changing design uses of each limit, and how it stands with the rules. It can also aim at
 * wider limits, on the way down to the real ones.
 */
public final class Usage {
  public final RuleUsage rules;
  private final Limit[] limits;
  private final int[] groupOf;
  private final int[] openInGroup;
  private final double[] used;
  private final double[] saved;
  private final double[] aim;
  private double ruleAim;
  private int clashes;

  /**
   * Whether the rules that building more can mend are left to a later step, and are no part of the
   * excess.
   */
  private final boolean mendsLater;

  /** Starts with no arc. */
  public Usage(Network network) {
    this(network, false);
  }

  public Usage(Network network, boolean mendsLater) {
    this.mendsLater = mendsLater;
    rules = new RuleUsage(network.limits.rules);
    limits = network.limits.list.toArray(new Limit[0]);
    groupOf = network.alternatives.groupOf;
    openInGroup = new int[network.alternatives.count()];
    used = new double[limits.length];
    saved = new double[limits.length];
    aim = new double[limits.length];
    aimAtLimits();
  }

  /** Starts with some units of each arc, or shares of one. */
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
    clashes = 0;
    rules.clear();
  }

  /** Counts units of an arc in, or with a negative number out. */
  public void add(int arc, double change) {
    for (int i = 0; i < limits.length; i++) {
      used[i] += change * limits[i].weights()[arc];
    }
    if (groupOf[arc] >= 0) {
      clashes -= Math.max(0, openInGroup[groupOf[arc]] - 1);
      openInGroup[groupOf[arc]] += (int) change;
      clashes += Math.max(0, openInGroup[groupOf[arc]] - 1);
    }
    rules.add(arc, change);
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

  /**
   * Returns about how many arcs must change for the design to keep to the limits and the rules; 0
   * if it does.
   */
  public double excess() {
    return excess(false) + ruleExcess();
  }

  public double limitExcess() {
    return excess(false);
  }

  private double ruleExcess() {
    return rules.overshoot() + (mendsLater ? 0 : rules.shortfall());
  }

  public double excessOverAim() {
    return excess(true) + (ruleExcess() > ruleAim ? 0.5 + ruleExcess() - ruleAim : 0);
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
    double sum = rules.overshootOf(arc, 1);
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

  /** Returns the open arcs that have an alternative open before them. */
  public int clashes() {
    return clashes;
  }

  /** Returns whether a closed arc may not open, because an alternative to it is open. */
  public boolean isBarred(int arc) {
    return groupOf[arc] >= 0 && openInGroup[groupOf[arc]] > 0;
  }

  /**
   * Returns whether the design keeps to the limits and the rules, and opens no two alternatives.
   */
  public boolean isAllowed() {
    return excess() == 0 && clashes == 0;
  }

  public void aimAtLimits() {
    ruleAim = 0;
    Arrays.setAll(aim, i -> limits[i].most());
  }

  /** Aims at each limit, or at the present use where that is over it. */
  public void aimNoHigher() {
    ruleAim = ruleExcess();
    Arrays.setAll(aim, i -> Math.max(limits[i].most(), used[i]));
  }

  /** Aims at each limit, or just below the present use where that is over it. */
  public void aimLower() {
    ruleAim = ruleExcess() * (1 - 1e-9);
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
