package org.arcbound.lagrangian.internal.bundle;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.Fixings;

/**
 * The easy component: min Σ F_j y_j over the designs that keep to the fixings, the cliques and the
 * cardinality row. It takes the variables that are open and the best of each required clique, and
 * then the most negative others while that row has room. Of a clique, only its best member
 * competes.
 */
final class DesignSet {
  private final DesignSpace space;

  /** By variable, 1 if the cardinality row counts it. */
  private final byte[] counted;

  private final double[] gains;
  private final int[] listed;

  /** At least the sum of the magnitudes of the last minimum's terms. */
  double size;

  /**
   * The dearest free variable that the row admits, and the cheapest that it does not; 0 if none.
   */
  private double lastIn;

  private double firstOut;

  /** The cliques that were required at the last minimum. */
  private final BitSet required = new BitSet();

  /** Each clique's two lowest values among its free members. */
  private final double[] best;

  private final double[] second;

  DesignSet(DesignSpace space) {
    this.space = space;
    counted = new byte[space.size];
    IntStream.range(0, space.size).filter(space::isCounted).forEach(j -> counted[j] = 1);
    gains = new double[space.size];
    listed = new int[space.size + 1];
    best = new double[space.cliques.length];
    second = new double[best.length];
  }

  /** Returns the minimum, which is infinite if the fixings break the cardinality row. */
  double minimise(double[] values, Fixings fixings) {
    int room = space.hasCardinality ? (int) space.allowance(0) : Integer.MAX_VALUE;
    double value = 0;
    int count = 0;
    size = 0;
    for (int i = 0, open = fixings.listOpen(listed); i < open; i++) {
      value += values[listed[i]];
      size += Math.abs(values[listed[i]]);
      room -= counted[listed[i]];
    }
    for (int i = 0, free = fixings.listFree(listed); i < free; i++) {
      int j = listed[i];
      // A value that is no number must spoil the size too.
      double gain = 0.5 * (values[j] - Math.abs(values[j]));
      size -= gain;
      if (space.cliqueOf[j] < 0 && counted[j] == 0) {
        value += fixings.isOpen(j) ? 0 : gain;
      } else if (space.cliqueOf[j] < 0) {
        gains[count] = gain;
        count += (int) (Double.doubleToRawLongBits(gain) >>> 63);
      }
    }
    for (int c = 0; c < best.length; c++) {
      required.set(c, fixings.isRequired(c));
      boolean decided = rank(c, values, fixings);
      if (required.get(c) && !decided) {
        value += best[c];
        size += Double.isInfinite(best[c]) ? 0 : Math.abs(best[c]);
        room -= counted[space.cliques[c][0]];
      } else if (best[c] < 0 && counted[space.cliques[c][0]] == 0) {
        value += best[c];
      } else if (best[c] < 0) {
        gains[count++] = best[c];
      }
    }
    return room < 0 ? Double.POSITIVE_INFINITY : value + lowest(count, room);
  }

  /** Returns the sum of the lowest of so many gains, as far as there is room. */
  private double lowest(int count, int room) {
    lastIn = 0;
    firstOut = 0;
    if (count >= room) {
      partition(count, room);
      lastIn = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < room; i++) {
        lastIn = gains[i] > lastIn ? gains[i] : lastIn;
      }
      firstOut = count > room ? gains[room] : 0;
    }
    double sum = 0;
    for (int i = 0; i < Math.min(count, room); i++) {
      sum += gains[i];
    }
    return sum;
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

  /** Finds a clique's two best free members, and returns whether it has an open one. */
  private boolean rank(int clique, double[] values, Fixings fixings) {
    best[clique] = Double.POSITIVE_INFINITY;
    second[clique] = Double.POSITIVE_INFINITY;
    for (int j : space.cliques[clique]) {
      if (fixings.isOpen(j)) {
        return true;
      } else if (fixings.isFree(j)) {
        second[clique] = Math.min(second[clique], Math.max(best[clique], values[j]));
        best[clique] = Math.min(best[clique], values[j]);
      }
    }
    return false;
  }

  /** Returns how much the last minimum rises if a free 0/1 variable of some value is fixed. */
  double rise(int variable, double value, boolean open) {
    int clique = space.cliqueOf[variable];
    if (clique < 0) {
      return riseAlone(variable, value, open);
    } else if (open) {
      return value
          - best[clique]
          + (required.get(clique) ? 0 : riseAlone(variable, best[clique], true));
    }
    double next =
        required.get(clique)
            ? second[clique]
            : Math.min(second[clique], counted[variable] * firstOut);
    return value > best[clique] ? 0 : Math.max(0, next - value);
  }

  private double riseAlone(int variable, double value, boolean open) {
    double rival = counted[variable] == 0 ? 0 : open ? lastIn : firstOut;
    return Math.max(0, open ? value - rival : rival - value);
  }

  /** Returns how much it rises if a clique that was not required has no member that is 1. */
  double riseWithout(int clique) {
    return riseAlone(space.cliques[clique][0], best[clique], false);
  }
}
