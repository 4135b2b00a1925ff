package org.arcbound.lagrangian.internal.paths;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.arcbound.lagrangian.internal.bundle.DualAscent;

/**
 * The bundle on corridors. Each affected commodity has some <i>multipliers</i>, which are prices of
 * its own on candidates' arcs, and some paths, which name the multipliers that they pass as their
 * <i>entries</i>. No array changes once it is here, so warm starts share them.
 *
 * @param firstMultiplier by affected commodity, and then the number of multipliers; and so for
 *     paths and entries
 * @param arc by multiplier
 * @param cost by path, for a unit and without the multipliers
 * @param idle by path, the evaluations that it has been of no use for
 * @param fixed by path, its capacity rows on the {@link FixedCapacities}
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Paths(
    int[] firstMultiplier,
    int[] arc,
    double[] price,
    int[] firstPath,
    double[] cost,
    double[] amount,
    int[] idle,
    int[] firstEntry,
    int[] entry,
    int[][] fixed) {
  static Paths none(int commodities) {
    int[] zeros = new int[commodities + 1];
    return new Paths(
        zeros,
        new int[0],
        new double[0],
        zeros,
        new double[0],
        new double[0],
        new int[0],
        new int[1],
        new int[0],
        new int[0][]);
  }

  /** Returns some commodities' multipliers, with no paths yet. */
  static Paths of(List<DualAscent.Multipliers> all, int[] commodities) {
    int[] first = new int[commodities.length + 1];
    IntArrayList arcs = new IntArrayList();
    DoubleArrayList prices = new DoubleArrayList();
    for (int c = 0; c < commodities.length; c++) {
      arcs.addAll(all.get(commodities[c]).arcs());
      prices.addAll(all.get(commodities[c]).values());
      first[c + 1] = arcs.size();
    }
    return new Paths(
        first,
        arcs.toIntArray(),
        prices.toDoubleArray(),
        new int[first.length],
        new double[0],
        new double[0],
        new int[0],
        new int[1],
        new int[0],
        new int[0][]);
  }

  Paths with(double[] prices, double[] amounts) {
    return new Paths(
        firstMultiplier, arc, prices, firstPath, cost, amounts, idle, firstEntry, entry, fixed);
  }

  long bytes() {
    return 8L * firstMultiplier.length + 12L * arc.length + 28L * cost.length + 4L * entry.length;
  }
}
