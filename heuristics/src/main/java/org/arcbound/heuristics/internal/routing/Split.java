package org.arcbound.heuristics.internal.routing;

import java.util.Arrays;
import java.util.List;
import org.arcbound.core.internal.network.Network;

/** How much of each commodity takes its key column, and how much each other column. Immutable. */
final class Split {
  /** A smaller share of a demand may be the LP solver's noise, and must not open an arc. */
  private static final double LEAST_SHARE = 1e-12;

  final double[] load;

  private final Network network;
  private final Column[] keys;

  /** Kept apart, since a small rest of a large demand would not survive a subtraction. */
  private final double[] onKey;

  private final double[] onColumn;

  /** Puts all demand on the keys. */
  Split(Network network, Column[] keys) {
    this(network, keys, network.demands.amount, List.of(), new double[0]);
  }

  private Split(
      Network network, Column[] keys, double[] onKey, List<Column> columns, double[] onColumn) {
    this.network = network;
    this.keys = keys;
    this.onKey = onKey;
    this.onColumn = onColumn;
    load = new double[network.directedArcs];
    for (int k = 0; k < keys.length; k++) {
      keys[k].addLoad(onKey[k] / network.demands.amount[k], load);
    }
    for (int j = 0; j < onColumn.length; j++) {
      Column column = columns.get(j);
      if (onColumn[j] > 0) {
        column.addLoad(onColumn[j] / network.demands.amount[column.commodity], load);
      }
    }
  }

  double onKey(int commodity) {
    return onKey[commodity];
  }

  double on(int column) {
    return column < onColumn.length ? onColumn[column] : 0;
  }

  /**
   * Returns the split after moves from the keys, in which no amount is negative and each demand is
   * whole. A commodity's largest amount takes up what that needs.
   *
   * @param noise the error that the moves may have
   */
  Split plus(List<Column> columns, double[] moved, double noise) {
    double[] key = onKey.clone();
    double[] other = new double[moved.length];
    double[] sum = new double[key.length];
    int[] largest = new int[key.length];
    Arrays.fill(largest, -1);
    for (int j = 0; j < other.length; j++) {
      int k = columns.get(j).commodity;
      key[k] -= moved[j];
      other[j] = cleaned(on(j) + moved[j], k, noise);
      sum[k] += other[j];
      largest[k] = largest[k] < 0 || other[j] > other[largest[k]] ? j : largest[k];
    }
    for (int k = 0; k < key.length; k++) {
      key[k] = cleaned(key[k], k, noise);
      double missing = network.demands.amount[k] - sum[k] - key[k];
      if (largest[k] >= 0 && other[largest[k]] > key[k]) {
        other[largest[k]] += missing;
      } else {
        key[k] += missing;
      }
    }
    return new Split(network, keys, key, columns, other);
  }

  private double cleaned(double amount, int commodity, double noise) {
    return amount > Math.min(noise, LEAST_SHARE * network.demands.amount[commodity]) ? amount : 0;
  }

  Routing routing(List<Column> columns) {
    Routing routing = new Routing(network);
    for (int k = 0; k < keys.length; k++) {
      routing.add(keys[k], onKey[k] / network.demands.amount[k]);
    }
    for (int j = 0; j < onColumn.length; j++) {
      routing.add(columns.get(j), onColumn[j] / network.demands.amount[columns.get(j).commodity]);
    }
    return routing;
  }
}
