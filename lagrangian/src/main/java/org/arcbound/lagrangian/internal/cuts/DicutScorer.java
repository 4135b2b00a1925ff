package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;

/**
 * Scores a node set for all commodities of one flow together. The roundings of {@link MirCut} are
 * then the dicut inequalities of Ortega and Wolsey, with their mixed and inflow-outflow forms, and
 * flow covers. Sources that hang on a feeding origin count with their own supplies.
 */
final class DicutScorer implements SetScorer {

  private final Support support;
  private final MirCut mir;

  /** The commodities that must be carried, and by node their net supply. */
  private final int[] commodities;

  private final double[] supply;
  private final double demand;

  /** By place in the support. */
  private final double[] load;

  DicutScorer(Support support) {
    this.support = support;
    FlowNetwork network = support.network;
    mir = new MirCut(support);
    commodities = network.demands.mandatory();
    supply = network.demands.supply(network.nodes, commodities);
    demand = Arrays.stream(commodities).mapToDouble(k -> network.demands.amount[k]).sum();
    if (support.feeder >= 0) {
      for (int a : network.outgoing[support.feeder]) {
        supply[network.head[a]] += network.capacity[a];
      }
    }
    load = new double[support.arcs.length];
    for (int place = 0; place < load.length; place++) {
      for (double flow : support.flows[place]) {
        load[place] += flow;
      }
    }
  }

  @Override
  public double score(NodeSet set) {
    double net = 0;
    for (int i = 0; i < set.members.size(); i++) {
      net += supply[set.members.getInt(i)];
    }
    mir.clear();
    IntArrayList crossing = set.crossing();
    for (int i = 0; i < crossing.size(); i++) {
      int place = crossing.getInt(i);
      if (support.tail[place] != support.feeder) {
        mir.flow[mir.add(place, set.isSender(support.tail[place]))] = load[place];
      }
    }
    mir.load(set.sends ? net : -net, demand);
    mir.improve();
    return mir.score;
  }

  @Override
  public LinearRow row(NodeSet set) {
    return mir.row(set, commodities);
  }

  @Override
  public long work() {
    return mir.work;
  }
}
