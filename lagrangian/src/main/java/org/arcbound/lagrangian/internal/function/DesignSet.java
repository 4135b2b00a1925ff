package org.arcbound.lagrangian.internal.function;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.BitSet;
import org.arcbound.core.internal.network.Alternatives;
import org.arcbound.core.internal.network.Fixings;

/**
 * The easy component: min Σ F_a y_a over the designs that keep to the fixings and the budget. It
 * takes the arcs fixed open and the best of each required group, then the most negative others
 * while the budget lasts. Of a group, only its best arc competes. Arcs with units are outside the
 * budget.
 */
public final class DesignSet {
  private final int budget;
  private final double[] gains;
  private final int[] listed;

  /** At least the sum of the magnitudes of the last minimum's terms. */
  double size;

  /** The dearest free arc that the budget admits, and the cheapest that it does not; 0 if none. */
  private double lastIn;

  private double firstOut;

  /** The groups that were required at the last minimum. */
  private final BitSet required = new BitSet();

  /** Each group's two lowest values among its free arcs. */
  private double[] best = {};

  private double[] second = {};

  public DesignSet(int arcs, int budget) {
    this.budget = budget;
    gains = new double[arcs];
    listed = new int[arcs + 1];
  }

  /** Returns the minimum, which is infinite if more arcs are fixed open than the budget allows. */
  public double minimise(double[] arcValue, Fixings fixings) {
    int room = budget - fixings.openCount();
    Alternatives alternatives = fixings.alternatives();
    double value = 0;
    int count = 0;
    size = 0;
    for (int i = 0, open = fixings.listOpen(listed); i < open; i++) {
      value += arcValue[listed[i]];
      size += Math.abs(arcValue[listed[i]]);
    }
    for (int i = 0, free = fixings.listFree(listed); i < free; i++) {
      int a = listed[i];
      // A value that is no number must spoil the size too.
      double gain = 0.5 * (arcValue[a] - Math.abs(arcValue[a]));
      size -= gain;
      if (fixings.hasUnits(a)) {
        value += fixings.isOpen(a) ? 0 : gain;
      } else if (alternatives.groupOf[a] < 0) {
        gains[count] = gain;
        count += (int) (Double.doubleToRawLongBits(gain) >>> 63);
      }
    }
    if (best.length < alternatives.count()) {
      best = new double[alternatives.count()];
      second = new double[best.length];
    }
    for (int g = 0; g < alternatives.count(); g++) {
      required.set(g, fixings.isRequired(g));
      boolean decided = rank(g, arcValue, fixings);
      if (fixings.isRequired(g) && !decided) {
        value += best[g];
        size += Double.isInfinite(best[g]) ? 0 : Math.abs(best[g]);
        room--;
      } else if (best[g] < 0) {
        gains[count++] = best[g];
      }
    }
    if (room < 0) {
      return Double.POSITIVE_INFINITY;
    }
    lastIn = 0;
    firstOut = 0;
    if (count >= room) {
      partition(count, room);
      lastIn = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < room; i++) {
        lastIn = gains[i] > lastIn ? gains[i] : lastIn;
      }
      firstOut = count > room ? gains[room] : 0;
      count = room;
    }
    for (int i = 0; i < count; i++) {
      value += gains[i];
    }
    return value;
  }

  /** Quickselect: puts the gain of a rank in its place, and none that is higher before it. */
  private void partition(int count, int rank) {
    int from = 0;
    int to = count - 1;
    while (from < to && rank <= to) {
      double pivot = gains[rank];
      int i = from;
      int j = to;
      while (i <= j) {
        while (gains[i] < pivot) {
          i++;
        }
        while (gains[j] > pivot) {
          j--;
        }
        if (i <= j) {
          DoubleArrays.swap(gains, i++, j--);
        }
      }
      from = j < rank ? i : from;
      to = rank < i ? j : to;
    }
  }

  /** Finds a group's two best free arcs, and returns whether it has an open one. */
  private boolean rank(int group, double[] arcValue, Fixings fixings) {
    best[group] = Double.POSITIVE_INFINITY;
    second[group] = Double.POSITIVE_INFINITY;
    for (int a : fixings.alternatives().members[group]) {
      if (fixings.isOpen(a)) {
        return true;
      } else if (fixings.isFree(a)) {
        second[group] = Math.min(second[group], Math.max(best[group], arcValue[a]));
        best[group] = Math.min(best[group], arcValue[a]);
      }
    }
    return false;
  }

  /** Marks the open arcs of a best design, with nothing fixed. */
  public void choose(double[] arcValue, boolean[] open) {
    minimise(arcValue, new Fixings(gains.length));
    int left = budget;
    for (int a = 0; a < open.length; a++) {
      open[a] = arcValue[a] < lastIn;
      left -= open[a] ? 1 : 0;
    }
    for (int a = 0; a < open.length && left > 0 && lastIn < 0; a++) {
      if (arcValue[a] == lastIn) {
        open[a] = true;
        left--;
      }
    }
  }

  /** Returns how much the last minimum rises if a free arc of this value is fixed. */
  public double rise(double arcValue, boolean open) {
    return Math.max(0, open ? arcValue - lastIn : firstOut - arcValue);
  }

  /** Returns the same for an arc of a group. */
  double rise(int group, double arcValue, boolean open) {
    if (open) {
      return arcValue - best[group] + (required.get(group) ? 0 : rise(best[group], true));
    }
    double next = required.get(group) ? second[group] : Math.min(second[group], firstOut);
    return arcValue > best[group] ? 0 : Math.max(0, next - arcValue);
  }

  /** Returns how much it rises if a group that was not required opens nothing. */
  double riseWithout(int group) {
    return rise(best[group], false);
  }
}
