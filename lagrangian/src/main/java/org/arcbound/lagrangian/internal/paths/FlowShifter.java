package org.arcbound.lagrangian.internal.paths;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.lagrangian.internal.kernels.Bank;
import org.arcbound.lagrangian.internal.kernels.Cells;
import org.arcbound.lagrangian.internal.master.LinkingRows;

/** The commodities' half of a sweep: each moves flow from its dearer paths to its cheaper ones. */
final class FlowShifter {
  /**
   * With more paths for one commodity and in all, trying every pair in every sweep would take most
   * of the time.
   */
  private static final int MANY_PATHS = 6;

  private static final int LARGE_BUNDLE = 2000;

  private final LinkingMultipliers linking;
  private final FixedCapacities fixed;

  private final Clock clock;

  /** By slot, the trial prices that this sweep moves. */
  private Cells trial;

  /** By multiplier, the last path that was marked as passing it. */
  private int[] marks = {};

  /** By entry its path, and by path its commodity. */
  private int[] pathOf = {};

  private int[] owner = {};

  /** At the start of a sweep: by path its length, and by commodity the least of those. */
  private double[] lengths = {};

  private double[] shortest = {};

  FlowShifter(LinkingMultipliers linking, FixedCapacities fixed, Clock clock) {
    this.clock = clock;
    trial = linking.rows.bank().nodes.trial;
    this.fixed = fixed;
    this.linking = linking;
  }

  /** Takes in multipliers that were laid out. */
  void begin() {
    marks = IntArrays.grow(marks, linking.size(), 0);
    Arrays.fill(marks, 0, linking.size(), -1);
    int[] firstPath = linking.paths.firstPath();
    int[] firstEntry = linking.paths.firstEntry();
    int paths = linking.amount.length;
    pathOf = IntArrays.grow(pathOf, firstEntry[paths], 0);
    owner = IntArrays.grow(owner, paths, 0);
    lengths = DoubleArrays.grow(lengths, paths, 0);
    shortest = DoubleArrays.grow(shortest, firstPath.length - 1, 0);
    for (int c = 0; c + 1 < firstPath.length; c++) {
      for (int p = firstPath[c]; p < firstPath[c + 1]; p++) {
        owner[p] = c;
        for (int s = firstEntry[p]; s < firstEntry[p + 1]; s++) {
          pathOf[s] = p;
        }
      }
    }
  }

  /**
   * Few commodities have flow to move. Flat loops find them, since loops over each one's few paths
   * and entries would spend their time on branches that no processor can predict.
   */
  void sweep(Bank bank, int turn) {
    trial = bank.nodes.trial;
    clock.work += linking.amount.length + linking.paths.entry().length;
    int[] firstPath = linking.paths.firstPath();
    double[] amount = linking.amount;
    measure();

    for (int p = 0; p < amount.length; p++) {
      int c = owner[p];
      if (amount[p] * (lengths[p] - shortest[c]) > 0) {
        step(firstPath[c], firstPath[c + 1], shortest[c], turn);
        p = firstPath[c + 1] - 1;
      }
    }
  }

  private void measure() {
    int paths = linking.amount.length;
    System.arraycopy(linking.paths.cost(), 0, lengths, 0, paths);
    int entries = linking.paths.entry().length;
    for (int s = 0; s < entries; s++) {
      lengths[pathOf[s]] += trial.get(slot(s));
    }
    int[] firstPath = linking.paths.firstPath();
    for (int p = 0; fixed.rows.length > 0 && p < paths; p++) {
      if (firstPath[owner[p] + 1] - firstPath[owner[p]] > 1) {
        lengths[p] += fixed.along(linking.paths.fixed()[p]);
        clock.work += linking.paths.fixed()[p].length / 2;
      }
    }
    Arrays.fill(shortest, Double.POSITIVE_INFINITY);
    for (int p = 0; p < paths; p++) {
      shortest[owner[p]] = Math.min(shortest[owner[p]], lengths[p]);
    }
  }

  private void step(int from, int to, double least, int turn) {
    int best = from;
    while (lengths[best] > least) {
      best++;
    }
    gather(from, to, best);
    // The cheapest may have little room. The others must then even out among themselves, in turns
    // if they are many.
    int stride = to - from > MANY_PATHS && linking.amount.length > LARGE_BUNDLE ? to - from : 1;
    for (int p = from + turn % stride; p < to && to - from > 2; p += stride) {
      if (p != best) {
        gather(from, to, p);
      }
    }
  }

  /**
   * Moves flow to one of a range of paths from those that were dearer at the start of the sweep.
   */
  private void gather(int from, int to, int target) {
    for (int p = from; p < to; p++) {
      if (linking.amount[p] > 0 && lengths[p] > lengths[target]) {
        shift(p, target);
      }
    }
  }

  private double length(int path) {
    int[] firstEntry = linking.paths.firstEntry();
    double length = linking.paths.cost()[path] + fixed.along(linking.paths.fixed()[path]);
    for (int s = firstEntry[path]; s < firstEntry[path + 1]; s++) {
      length += trial.get(slot(s));
    }
    return length;
  }

  /**
   * Moves flow until two paths cost the same. Only the multipliers that they do not share resist.
   */
  private void shift(int from, int to) {
    double saving = length(from) - length(to);
    if (saving <= 0) {
      return;
    }
    int[] firstEntry = linking.paths.firstEntry();
    int apart = firstEntry[to + 1] - firstEntry[to];
    double half = 0;
    for (int s = firstEntry[to]; s < firstEntry[to + 1]; s++) {
      marks[linking.paths.entry()[s]] = to;
      half = linking.rows.half(slot(s));
    }
    for (int s = firstEntry[from]; s < firstEntry[from + 1]; s++) {
      apart += marks[linking.paths.entry()[s]] == to ? -1 : 1;
      half = linking.rows.half(slot(s));
    }
    int[][] rows = linking.paths.fixed();
    double moved =
        fixed.shift(
            rows[from], rows[to], saving, apart == 0 ? 0 : apart / half, linking.amount[from]);
    clock.work += 2L * (rows[from].length + rows[to].length);
    add(from, -moved, half);
    add(to, moved, half);
  }

  private void add(int path, double change, double half) {
    int[] firstEntry = linking.paths.firstEntry();
    linking.amount[path] += change;
    double rise = change / half;
    for (int s = firstEntry[path]; s < firstEntry[path + 1]; s++) {
      trial.add(slot(s), rise);
    }
  }

  /** Returns the cost of the paths' flows. */
  double cost() {
    double sum = 0;
    for (int p = 0; p < linking.amount.length; p++) {
      sum += linking.amount[p] * linking.paths.cost()[p];
    }
    return sum;
  }

  private int slot(int entry) {
    return LinkingRows.FIRST + linking.paths.entry()[entry];
  }
}
