package org.arcbound.lagrangian.internal.master;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.arcbound.lagrangian.internal.function.ArcKnapsack;
import org.arcbound.lagrangian.internal.network.Network;

/**
 * One arc's part of the master: the commodities that its knapsack solutions have used, with their
 * flows, and the arc's own y. The model of the arc is the face that these commodities span.
 */
final class ArcBundle {
  /** Evaluations that an unused arc or commodity stays for: less re-entry against longer sweeps. */
  static final int PATIENCE = 4;

  /** The low bits of a member, which count the evaluations that it has been unused for. */
  static final int IDLE_BITS = 4;

  static final int IDLE_MASK = (1 << IDLE_BITS) - 1;

  private static final int FIRST_ROOM = 8;

  final int arc;

  /** The balance rows of the first commodity's prices at the arc's ends. */
  final int tailRow;

  final int headRow;
  final double[] flowLimits;

  /** Whether the arc takes part in sweeps. One that does not has no members and y = 0. */
  boolean active;

  int idleEvaluations;
  double opening;
  double capacityPrice;

  /** Whether the way back has its own capacity, at this price. */
  final boolean twoCapacities;

  double backPrice;

  /**
   * With scenarios, all its capacity prices; see {@link ScenarioStep}. They are only a step's first
   * guess.
   */
  final double[] rowPrices;

  /** With scenarios, each one's first member while the bundle is packed; and then their number. */
  private final int[] firstMember;

  int size;
  int[] members = {};
  double[] flow = {};

  /** Each member's flow when the weights were last adapted. */
  double[] markedFlow = {};

  double markedOpening;

  ArcBundle(Network network, int arc) {
    this.arc = arc;
    firstMember = network.scenarios > 1 ? new int[network.scenarios + 1] : IntArrays.EMPTY_ARRAY;
    rowPrices =
        network.scenarios > 1 ? new double[2 * network.scenarios] : DoubleArrays.EMPTY_ARRAY;
    tailRow = network.balanceRow(network.tail[arc], 0);
    headRow = network.balanceRow(network.head[arc], 0);
    twoCapacities = network.backRow(arc) >= 0;
    flowLimits = network.flowLimits(arc);
  }

  int commodity(int member) {
    return members[member] >> IDLE_BITS;
  }

  /**
   * Returns where a scenario's members begin, in a bundle that is packed. They end where the next
   * one's begin.
   */
  int firstMember(int scenario) {
    return firstMember.length > 0 ? firstMember[scenario] : scenario == 0 ? 0 : size;
  }

  /** Puts each scenario's members together, given the commodities' scenarios. */
  void groupByScenario(int[] scenarioOf) {
    Arrays.fill(firstMember, 0);
    for (int i = 0; i < size; i++) {
      firstMember[scenarioOf[commodity(i)] + 1]++;
    }
    for (int s = 1; s < firstMember.length; s++) {
      firstMember[s] += firstMember[s - 1];
    }
    int[] next = firstMember.clone();
    for (int s = 0; s + 1 < firstMember.length; s++) {
      while (next[s] < firstMember[s + 1]) {
        int from = next[s];
        int to = next[scenarioOf[commodity(from)]]++;
        IntArrays.swap(members, from, to);
        DoubleArrays.swap(flow, from, to);
        DoubleArrays.swap(markedFlow, from, to);
      }
    }
  }

  void clear() {
    active = false;
    idleEvaluations = 0;
    opening = 0;
    markedOpening = 0;
    capacityPrice = 0;
    backPrice = 0;
    size = 0;
  }

  /**
   * Admits the commodities that the knapsack takes or nearly takes, and drops those that have long
   * been far from it.
   */
  void refresh(ArcKnapsack knapsack, double margin) {
    double[] reducedCost = knapsack.reducedCost;
    double threshold = knapsack.splitCost + margin;
    for (int i = size - 1; i >= 0; i--) {
      int member = members[i];
      int k = member >> IDLE_BITS;
      // Sign bits in place of branches, which would often be mispredicted.
      long used =
          Double.doubleToRawLongBits(reducedCost[k] - threshold)
              | Double.doubleToRawLongBits(0 - Math.abs(flow[i]));
      int idleFor = ((member & IDLE_MASK) + 1) & ~(int) (used >> 63);
      members[i] = (member & ~IDLE_MASK) | idleFor;
      reducedCost[k] = Double.POSITIVE_INFINITY;
      if (idleFor >= PATIENCE) {
        size--;
        members[i] = members[size];
        flow[i] = flow[size];
        markedFlow[i] = markedFlow[size];
      }
    }
    int count = knapsack.listBelow(threshold);
    reserve(size + count);
    for (int i = 0; i < count; i++) {
      if (flowLimits[knapsack.item(i)] > 0) {
        members[size] = knapsack.item(i) << IDLE_BITS;
        flow[size] = 0;
        markedFlow[size++] = 0;
      }
    }
  }

  void reserve(int needed) {
    if (members.length < needed) {
      int room = Math.min(flowLimits.length, Math.max(FIRST_ROOM, 2 * needed));
      members = Arrays.copyOf(members, room);
      flow = Arrays.copyOf(flow, room);
      markedFlow = Arrays.copyOf(markedFlow, room);
    }
  }
}
