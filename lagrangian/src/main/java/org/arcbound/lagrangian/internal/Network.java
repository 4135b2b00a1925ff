package org.arcbound.lagrangian.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;

/**
 * An instance laid out for the hot loops, which all threads read and none writes.
 *
 * <p>Arcs keep their numbers. Commodities with nothing to move are left out. Costs are never
 * negative, so some optimal flow has no cycle, even in the relaxation: that allows capping each
 * commodity at its demand, and barring it from loops and from arcs into its only source or out of
 * its only sink.
 */
public final class Network {
  public final Instance instance;
  public final Limits limits;
  public final int nodes;
  public final int arcs;
  public final int commodities;

  /** The most arcs that may be open; {@link #arcs} where there is no limit. */
  public final int budget;

  public final int[] tail;
  public final int[] head;
  public final double[] fixedCost;

  /** Finite, and 0 on an arc that no commodity can use. */
  public final double[] capacity;

  /** By arc and commodity; infinite where the commodity cannot use the arc. */
  public final double[][] unitCost;

  /** Each arc's least unit cost over the commodities; infinite if none can use it. */
  public final double[] leastUnitCost;

  /** Whether every arc treats all commodities alike, so that {@link #leastUnitCost} says all. */
  public final boolean uniform;

  /** The bound u_ak, by arc and commodity. */
  public final double[][] flowLimit;

  /** The arcs that leave, and that enter, each node. */
  public final int[][] outgoing;

  public final int[][] incoming;

  public final double[] demand;

  /** Each commodity's sources and sinks: the largest source first, the largest sink last. */
  public final int[][] terminals;

  /** The supplies at {@link #terminals}; the last takes up any rounding in the input. */
  public final double[][] supplies;

  /** Each commodity's index in the instance. */
  public final int[] original;

  /** Lays out an instance under its limits. */
  public Network(Instance instance, Limits limits) {
    this.instance = instance;
    this.limits = limits;
    nodes = instance.nodeCount();
    arcs = instance.arcs().size();
    budget = Math.min(arcs, limits.budget().orElse(arcs));
    original = commoditiesWithDemand(instance);
    commodities = original.length;
    demand = new double[commodities];
    terminals = new int[commodities][];
    supplies = new double[commodities][];
    for (int k = 0; k < commodities; k++) {
      layOutCommodity(k, instance.commodities().get(original[k]));
    }
    tail = new int[arcs];
    head = new int[arcs];
    fixedCost = new double[arcs];
    capacity = new double[arcs];
    unitCost = new double[arcs][commodities];
    flowLimit = new double[arcs][commodities];
    leastUnitCost = new double[arcs];
    uniform = instance.arcs().noneSatisfy(Arc::hasCommodityTerms);
    int[] onlySource = new int[commodities];
    int[] onlySink = new int[commodities];
    for (int k = 0; k < commodities; k++) {
      onlySource[k] = supplies[k][1] < 0 ? source(k) : -1;
      onlySink[k] = supplies[k][supplies[k].length - 2] > 0 ? sink(k) : -1;
    }
    for (int a = 0; a < arcs; a++) {
      layOutArc(a, instance.arcs().get(a), onlySource, onlySink);
    }
    outgoing = arcsByNode(tail);
    incoming = arcsByNode(head);
  }

  private Network(Network base, double[][] unitCost, double[] leastUnitCost, int budget) {
    instance = base.instance;
    limits = base.limits;
    nodes = base.nodes;
    arcs = base.arcs;
    commodities = base.commodities;
    tail = base.tail;
    head = base.head;
    fixedCost = base.fixedCost.clone();
    capacity = base.capacity;
    uniform = base.uniform;
    flowLimit = base.flowLimit;
    outgoing = base.outgoing;
    incoming = base.incoming;
    demand = base.demand;
    terminals = base.terminals;
    supplies = base.supplies;
    original = base.original;
    this.unitCost = unitCost;
    this.leastUnitCost = leastUnitCost;
    this.budget = budget;
  }

  /** Returns a copy with no budget, whose fixed costs its one owner may change. */
  public Network unlimitedCopy() {
    return new Network(this, unitCost, leastUnitCost, arcs);
  }

  /** Returns a copy in which all arcs have the same costs. */
  public Network withEqualCosts(double fixed, double unit) {
    double[][] costs = new double[arcs][commodities];
    double[] least = new double[arcs];
    for (int a = 0; a < arcs; a++) {
      least[a] = capacity[a] > 0 ? unit : Double.POSITIVE_INFINITY;
      for (int k = 0; k < commodities; k++) {
        costs[a][k] = flowLimit[a][k] > 0 ? unit : Double.POSITIVE_INFINITY;
      }
    }
    Network copy = new Network(this, costs, least, budget);
    Arrays.fill(copy.fixedCost, fixed);
    return copy;
  }

  /** Returns a commodity's largest source. */
  public int source(int commodity) {
    return terminals[commodity][0];
  }

  /** Returns a commodity's largest sink. */
  public int sink(int commodity) {
    return terminals[commodity][terminals[commodity].length - 1];
  }

  /** Returns whether a commodity has one source and one sink. */
  public boolean isPair(int commodity) {
    return terminals[commodity].length == 2;
  }

  /** Returns a cost that no cycle-free routing of any design exceeds. */
  public double costCeiling() {
    double ceiling = 0;
    for (int a = 0; a < arcs; a++) {
      ceiling += fixedCost[a];
      for (int k = 0; k < commodities; k++) {
        ceiling += flowLimit[a][k] > 0 ? flowLimit[a][k] * unitCost[a][k] : 0;
      }
    }
    return ceiling * (1 + 1e-6);
  }

  private static int[] commoditiesWithDemand(Instance instance) {
    IntArrayList kept = new IntArrayList();
    for (int k = 0; k < instance.commodities().size(); k++) {
      if (instance.commodities().get(k).demand() > 0) {
        kept.add(k);
      }
    }
    return kept.toIntArray();
  }

  private void layOutCommodity(int k, Commodity commodity) {
    double[] given = commodity.supplies().toArray();
    IntArrayList order = new IntArrayList();
    for (int i = 0; i < given.length; i++) {
      if (given[i] != 0) {
        order.add(i);
      }
    }
    order.sort((i, j) -> Double.compare(given[j], given[i]));
    int last = order.size() - 1;
    demand[k] = commodity.demand();
    terminals[k] = new int[last + 1];
    supplies[k] = new double[last + 1];
    double sum = 0;
    for (int i = 0; i <= last; i++) {
      terminals[k][i] = commodity.terminals().get(order.getInt(i));
      supplies[k][i] = i < last ? given[order.getInt(i)] : -sum;
      sum += supplies[k][i];
    }
  }

  private void layOutArc(int a, Arc arc, int[] onlySource, int[] onlySink) {
    tail[a] = arc.tail();
    head[a] = arc.head();
    fixedCost[a] = arc.fixedCost();
    double usable = 0;
    leastUnitCost[a] = Double.POSITIVE_INFINITY;
    for (int k = 0; k < commodities; k++) {
      boolean barred = tail[a] == head[a] || head[a] == onlySource[k] || tail[a] == onlySink[k];
      double limit = Math.min(Math.min(arc.capacity(), demand[k]), arc.capacity(original[k]));
      flowLimit[a][k] = barred ? 0 : limit;
      unitCost[a][k] = flowLimit[a][k] > 0 ? arc.unitCost(original[k]) : Double.POSITIVE_INFINITY;
      usable += flowLimit[a][k];
      leastUnitCost[a] = Math.min(leastUnitCost[a], unitCost[a][k]);
    }
    capacity[a] = Math.min(arc.capacity(), usable);
  }

  private int[][] arcsByNode(int[] end) {
    int[] degree = new int[nodes];
    for (int a = 0; a < arcs; a++) {
      degree[end[a]] += capacity[a] > 0 ? 1 : 0;
    }
    int[][] byNode = new int[nodes][];
    for (int node = 0; node < nodes; node++) {
      byNode[node] = new int[degree[node]];
    }
    Arrays.fill(degree, 0);
    for (int a = 0; a < arcs; a++) {
      if (capacity[a] > 0) {
        byNode[end[a]][degree[end[a]]++] = a;
      }
    }
    return byNode;
  }
}
