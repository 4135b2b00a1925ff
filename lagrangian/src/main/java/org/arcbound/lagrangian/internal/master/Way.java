package org.arcbound.lagrangian.internal.master;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.arcbound.core.internal.problem.FlowNetwork;

/**
 * An arc as one capacity row has it, for the commodities of that row's layer. The <i>bypass</i> is
 * a way too: it takes what goes unserved straight from each commodity's source to its sink.
 */
final class Way {
  final FlowNetwork.Arc arc;

  /** Its number in the network, or −1 for the bypass. */
  final int number;

  /** The opposite arc, if it stands for that too; or else −1. */
  int back = -1;

  /** No commodity of the layer pays less, and whether any pays more. */
  final double leastCost;

  final boolean hasOwnCosts;

  /**
   * The linear rows that count its flows, by their numbers, and its weights in them in the master's
   * units.
   */
  final IntArrayList rows = new IntArrayList();

  final DoubleArrayList weights = new DoubleArrayList();

  Way(FlowNetwork.Arc arc, int number, int first, int end) {
    this.arc = arc;
    this.number = number;
    double least = arc.costs().length == 0 ? arc.leastCost() : Double.POSITIVE_INFINITY;
    double greatest = 0;
    for (int k = first; k < Math.min(end, arc.costs().length); k++) {
      if (arc.limits()[k] > 0) {
        least = Math.min(least, arc.costs()[k]);
        greatest = Math.max(greatest, arc.costs()[k]);
      }
    }
    leastCost = Double.isFinite(least) ? least : 0;
    hasOwnCosts = greatest > leastCost;
  }

  static Way bypass(FlowNetwork network) {
    double[] costs = new double[network.commodities().size()];
    double[] limits = new double[costs.length];
    for (int k = 0; k < costs.length; k++) {
      costs[k] = network.commodities().get(k).unservedCost();
      limits[k] = Double.isFinite(costs[k]) ? network.commodities().get(k).amount() : 0;
    }
    return new Way(new FlowNetwork.Arc(-1, -1, 0, costs, limits), -1, 0, costs.length);
  }

  int tail(FlowNetwork network, int commodity) {
    return number < 0 ? network.commodities().get(commodity).source() : arc.tail();
  }

  int head(FlowNetwork network, int commodity) {
    return number < 0 ? network.commodities().get(commodity).sink() : arc.head();
  }
}
