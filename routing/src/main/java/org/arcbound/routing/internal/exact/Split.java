package org.arcbound.routing.internal.exact;

import java.util.Arrays;
import java.util.List;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Route;

/** How much of each commodity takes its key column, and how much each other column. Immutable. */
final class Split {
  /** A smaller share of a demand may be the LP solver's noise, and must not open an arc. */
  private static final double LEAST_SHARE = 1e-12;

  final double[] load;

  private final FlowNetwork network;
  private final Route[] keys;

  /** Kept apart, since a small rest of a large demand would not survive a subtraction. */
  private final double[] onKey;

  private final double[] onColumn;

  /** Puts all demand on the keys. */
  Split(FlowNetwork network, Route[] keys) {
    this(network, keys, network.demands.amount, List.of(), new double[0]);
  }

  private Split(
      FlowNetwork network, Route[] keys, double[] onKey, List<Route> columns, double[] onColumn) {
    this.network = network;
    this.keys = keys;
    this.onKey = onKey;
    this.onColumn = onColumn;
    load = new double[network.arcs];
    for (int k = 0; k < keys.length; k++) {
      keys[k].addLoad(onKey[k], load);
    }
    for (int j = 0; j < onColumn.length; j++) {
      Route column = columns.get(j);
      if (onColumn[j] > 0) {
        column.addLoad(onColumn[j], load);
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
  Split plus(List<Route> columns, double[] moved, double noise) {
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

  Flows flows(List<Route> columns) {
    Flows flows = new Flows(network);
    for (int k = 0; k < keys.length; k++) {
      flows.add(keys[k], onKey[k]);
    }
    for (int j = 0; j < onColumn.length; j++) {
      flows.add(columns.get(j), onColumn[j]);
    }
    return flows;
  }
}
