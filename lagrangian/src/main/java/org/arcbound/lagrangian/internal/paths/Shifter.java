package org.arcbound.lagrangian.internal.paths;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** The commodities' half of a sweep: each moves flow from its dearer paths to its cheaper ones. */
final class Shifter {
  private final Booths booths;

  /** By booth, the last path that was marked as passing it. */
  private int[] marks = {};

  /** By stop its path, and by path its commodity. */
  private int[] pathOf = {};

  private int[] owner = {};

  /** At the start of a sweep: by path its length, and by commodity the least of those. */
  private double[] lengths = {};

  private double[] shortest = {};

  Shifter(Booths booths) {
    this.booths = booths;
  }

  /** Takes in booths that were filled. */
  void begin() {
    marks = IntArrays.grow(marks, booths.size(), 0);
    Arrays.fill(marks, 0, booths.size(), -1);
    int[] firstPath = booths.paths.firstPath();
    int[] firstStop = booths.paths.firstStop();
    int paths = booths.amount.length;
    pathOf = IntArrays.grow(pathOf, firstStop[paths], 0);
    owner = IntArrays.grow(owner, paths, 0);
    lengths = DoubleArrays.grow(lengths, paths, 0);
    shortest = DoubleArrays.grow(shortest, firstPath.length - 1, 0);
    for (int c = 0; c + 1 < firstPath.length; c++) {
      for (int p = firstPath[c]; p < firstPath[c + 1]; p++) {
        owner[p] = c;
        for (int s = firstStop[p]; s < firstStop[p + 1]; s++) {
          pathOf[s] = p;
        }
      }
    }
  }

  /**
   * Few commodities have flow to move. Flat loops find them, since loops over each one's few paths
   * and stops would spend their time on branches that no processor can predict.
   */
  void sweep() {
    int[] firstPath = booths.paths.firstPath();
    double[] amount = booths.amount;
    measure();
    for (int p = 0; p < amount.length; p++) {
      int c = owner[p];
      if (amount[p] * (lengths[p] - shortest[c]) > 0) {
        step(firstPath[c], firstPath[c + 1], shortest[c]);
        p = firstPath[c + 1] - 1;
      }
    }
  }

  private void measure() {
    int paths = booths.amount.length;
    System.arraycopy(booths.paths.cost(), 0, lengths, 0, paths);
    int stops = booths.paths.stop().length;
    for (int s = 0; s < stops; s++) {
      lengths[pathOf[s]] += booths.trial[booths.ofStop[s]];
    }
    Arrays.fill(shortest, Double.POSITIVE_INFINITY);
    for (int p = 0; p < paths; p++) {
      shortest[owner[p]] = Math.min(shortest[owner[p]], lengths[p]);
    }
  }

  private void step(int from, int to, double least) {
    int best = from;
    while (lengths[best] > least) {
      best++;
    }
    gather(from, to, best);
    // The cheapest may have little room. The others must then even out among themselves.
    for (int p = from; p < to && to - from > 2; p++) {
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
      if (booths.amount[p] > 0 && lengths[p] > lengths[target]) {
        shift(p, target);
      }
    }
  }

  private double length(int path) {
    int[] firstStop = booths.paths.firstStop();
    double length = booths.paths.cost()[path];
    for (int s = firstStop[path]; s < firstStop[path + 1]; s++) {
      length += booths.trial[booths.ofStop[s]];
    }
    return length;
  }

  /** Moves flow until two paths cost the same. Only the booths that they do not share resist. */
  private void shift(int from, int to) {
    double saving = length(from) - length(to);
    if (saving <= 0) {
      return;
    }
    int[] firstStop = booths.paths.firstStop();
    int apart = firstStop[to + 1] - firstStop[to];
    double half = 0;
    for (int s = firstStop[to]; s < firstStop[to + 1]; s++) {
      marks[booths.ofStop[s]] = to;
      half = booths.half[booths.ofStop[s]];
    }
    for (int s = firstStop[from]; s < firstStop[from + 1]; s++) {
      apart += marks[booths.ofStop[s]] == to ? -1 : 1;
      half = booths.half[booths.ofStop[s]];
    }
    double moved =
        apart == 0 ? booths.amount[from] : Math.min(booths.amount[from], saving * half / apart);
    add(from, -moved, half);
    add(to, moved, half);
  }

  private void add(int path, double change, double half) {
    int[] firstStop = booths.paths.firstStop();
    booths.amount[path] += change;
    double rise = change / half;
    for (int s = firstStop[path]; s < firstStop[path + 1]; s++) {
      booths.flow[booths.ofStop[s]] += change;
      booths.trial[booths.ofStop[s]] += rise;
    }
  }

  /** Returns the cost of the paths' flows. */
  double cost() {
    double sum = 0;
    for (int p = 0; p < booths.amount.length; p++) {
      sum += booths.amount[p] * booths.paths.cost()[p];
    }
    return sum;
  }
}
