package org.arcbound.heuristics.internal.routing;

import java.util.Arrays;
import org.arcbound.core.internal.network.Network;

/** One way to move all of a commodity: a path, or a flow where one path will not do. */
final class Column {
  final int commodity;
  final int[] directedArcs;
  final int[] capacityRows;
  final double[] amounts;
  final double unserved;

  /** The cost at the network's own unit costs, with that of what is left unserved. */
  final double cost;

  Column(int commodity, int[] directedArcs, double[] amounts, double unserved, Network network) {
    this.commodity = commodity;
    this.directedArcs = directedArcs;
    this.amounts = amounts;
    this.unserved = unserved;
    int offset = network.rowOffset(commodity);
    capacityRows =
        network.directedArcs == network.arcs && offset == 0
            ? directedArcs
            : new int[directedArcs.length];
    for (int i = 0; i < directedArcs.length; i++) {
      capacityRows[i] = offset + network.capacityRow[directedArcs[i]];
    }
    double sum = unserved > 0 ? unserved * network.demands.unservedCost[commodity] : 0;
    for (int i = 0; i < directedArcs.length; i++) {
      sum += amounts[i] * network.plainCost(directedArcs[i], commodity);
    }
    cost = sum;
  }

  /** Returns an amount along a path, or with no path an amount that is left unserved. */
  static Column along(int commodity, int[] path, double amount, Network network) {
    double[] amounts = new double[path.length];
    Arrays.fill(amounts, amount);
    return new Column(commodity, path, amounts, path.length == 0 ? amount : 0, network);
  }

  /** Returns what the column pays at a price for each unit on each capacity row. */
  double payment(double[] price) {
    double sum = 0;
    for (int i = 0; i < capacityRows.length; i++) {
      sum += amounts[i] * price[capacityRows[i]];
    }
    return sum;
  }

  void addLoad(double share, double[] load) {
    for (int i = 0; i < capacityRows.length; i++) {
      load[capacityRows[i]] += share * amounts[i];
    }
  }

  double amountOn(int capacityRow) {
    double sum = 0;
    for (int i = 0; i < capacityRows.length; i++) {
      sum += capacityRows[i] == capacityRow ? amounts[i] : 0;
    }
    return sum;
  }

  boolean liesWithin(boolean[] open) {
    for (int directed : directedArcs) {
      if (!open[directed]) {
        return false;
      }
    }
    return true;
  }

  boolean sameAs(Column other) {
    return Arrays.equals(directedArcs, other.directedArcs) && Arrays.equals(amounts, other.amounts);
  }
}
