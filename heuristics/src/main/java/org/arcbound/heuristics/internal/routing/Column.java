package org.arcbound.heuristics.internal.routing;

import java.util.Arrays;

/** One way to move all of a commodity: a path, or a flow where one path will not do. */
final class Column {
  final int commodity;
  final int[] arcs;
  final double[] amounts;

  /** The cost at the network's own unit costs. */
  final double cost;

  Column(int commodity, int[] arcs, double[] amounts, double[][] unitCost) {
    this.commodity = commodity;
    this.arcs = arcs;
    this.amounts = amounts;
    double sum = 0;
    for (int i = 0; i < arcs.length; i++) {
      sum += amounts[i] * unitCost[arcs[i]][commodity];
    }
    cost = sum;
  }

  /** Returns what the column pays at a price for each unit on each arc. */
  double toll(double[] price) {
    double sum = 0;
    for (int i = 0; i < arcs.length; i++) {
      sum += amounts[i] * price[arcs[i]];
    }
    return sum;
  }

  void addLoad(double share, double[] load) {
    for (int i = 0; i < arcs.length; i++) {
      load[arcs[i]] += share * amounts[i];
    }
  }

  double amountOn(int arc) {
    for (int i = 0; i < arcs.length; i++) {
      if (arcs[i] == arc) {
        return amounts[i];
      }
    }
    return 0;
  }

  boolean liesWithin(boolean[] open) {
    for (int arc : arcs) {
      if (!open[arc]) {
        return false;
      }
    }
    return true;
  }

  boolean sameAs(Column other) {
    return Arrays.equals(arcs, other.arcs) && Arrays.equals(amounts, other.amounts);
  }
}
